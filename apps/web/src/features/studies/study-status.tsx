import { countOf, formatExact } from "@hedgerow/parameters";
import { Archive, ArchiveRestore } from "lucide-react";
import type { ReactNode } from "react";
import { isUnderWay } from "@/features/results/run";
import { useScenario } from "@/features/scenarios/scenario";
import { mutate } from "@/kit/graphql/client";
import { graphql } from "@/kit/graphql/graphql";
import { Button, IconButton } from "@/kit/ui/button";
import { Badge, Progress } from "@/kit/ui/feedback";
import { useAction } from "@/kit/ui/use-action";
import type { StudyState } from "./study";

const Cancel = graphql(`mutation CancelStudy($id: ID!) { cancelStudy(id: $id) { id } }`);
const Resume = graphql(`mutation ResumeStudy($id: ID!) { resumeStudy(id: $id) { id } }`);
const PutAway = graphql(`mutation ArchiveStudy($id: ID!) { archiveStudy(id: $id) { id } }`);
const BringBack = graphql(`mutation UnarchiveStudy($id: ID!) { unarchiveStudy(id: $id) { id } }`);

export function StudyStatus({ study }: { study: StudyState }): ReactNode {
  const { status, progress, donePoints, expectedPoints, failedPoints, stale, archivedAt } = study;
  const done = `${formatExact(donePoints)} of ${countOf(expectedPoints, "point")}`;
  const waiting = status === "QUEUED" && donePoints === 0;
  return (
    <>
      {isUnderWay(study) && <Progress value={progress} label={waiting ? "Waiting for a solver" : done} />}
      {status === "CANCELLED" && <Badge>Cancelled at {done}</Badge>}
      {status === "FAILED" && <Badge tone="error">Failed</Badge>}
      {status === "SUCCEEDED" && <Badge tone="good">Finished</Badge>}
      {failedPoints > 0 && <Badge tone="error">{countOf(failedPoints, "point")} failed</Badge>}
      {stale && <Badge tone="warning">Stale</Badge>}
      {archivedAt && <Badge>Archived</Badge>}
    </>
  );
}

export function StudyControls({ study }: { study: StudyState }): ReactNode {
  const { canEdit } = useScenario();
  const { id, name, status, failedPoints, archivedAt } = study;
  const cancel = useAction(() => mutate(Cancel, { id }));
  const resume = useAction(() => mutate(Resume, { id }));
  const shelve = useAction(() => (archivedAt ? mutate(BringBack, { id }) : mutate(PutAway, { id })));
  if (!canEdit) return null;
  const resumable = !archivedAt && !isUnderWay(study) && (status !== "SUCCEEDED" || failedPoints > 0);
  return (
    <>
      {isUnderWay(study) && (
        <Button small busy={cancel.busy} onClick={() => cancel.run()}>
          Cancel
        </Button>
      )}
      {resumable && (
        <Button small busy={resume.busy} onClick={() => resume.run()}>
          {status === "SUCCEEDED" ? "Retry failed points" : "Resume"}
        </Button>
      )}
      <IconButton
        label={`${archivedAt ? "Bring back" : "Archive"} “${name}”`}
        disabled={shelve.busy}
        onClick={() => shelve.run()}
      >
        {archivedAt ? <ArchiveRestore /> : <Archive />}
      </IconButton>
    </>
  );
}
