import { countOf, type Issue, isWithin } from "@hedgerow/parameters";
import { Play } from "lucide-react";
import { useRouter } from "next/navigation";
import { type FormEvent, type ReactNode, useState } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { formatDuration } from "@/kit/format/dates";
import { Button } from "@/kit/ui/button";
import { Notice } from "@/kit/ui/feedback";
import { Field, Input } from "@/kit/ui/inputs";
import { Muted, Row, Stack } from "@/kit/ui/layout";
import { useAction } from "@/kit/ui/use-action";
import { type StudyRequest, startStudy } from "../start";
import styles from "../studies.module.css";
import { studyHref } from "../study";
import { IssuesContext } from "./fields";
import type { Ground } from "./ground";
import { Reader } from "./reader";

interface StudyFormProps {
  ground: Ground;
  read: (reader: Reader) => StudyRequest;
  /** The parts of the request whose issues its fields show. Any other issue is shown by the button. */
  fields: string[];
  /** How many points it takes, after words such as "Up to". */
  points: { count: number; qualifier?: string };
  /** Given once the suggested settings have been edited. */
  onReset?: () => void;
  children: ReactNode;
}

function sizeOf({ count, qualifier = "" }: StudyFormProps["points"], secondsAPoint: number): string {
  if (!Number.isFinite(count) || count < 1) return "";
  return `${qualifier} ${countOf(count, "point")}. Solving takes ${formatDuration(count * secondsAPoint)} on one core, or less.`;
}

/** What the forms of all kinds share: a name, the size, the start and what is wrong. */
export function StudyForm({ ground, read, fields, points, onReset, children }: StudyFormProps): ReactNode {
  const scenarioId = useScenario().scenario.id;
  const router = useRouter();
  const [name, setName] = useState("");
  const [sent, setSent] = useState<string>();
  const [started, setStarted] = useState(false);
  const reader = new Reader();
  const request = read(reader);
  const asked = JSON.stringify([request, name, ground.design.id]);
  const start = useAction(
    async () => {
      const id = await startStudy({ scenarioId, variantId: ground.design.id, name }, request);
      setStarted(true);
      router.push(studyHref(scenarioId, id));
    },
    { inline: true },
  );
  // What the server said holds only until something is edited.
  const failure = sent === asked && reader.issues.length === 0 ? start.failure : undefined;
  const issues: Issue[] = failure?.issues ?? (sent === undefined ? [] : reader.issues);
  const marked =
    issues.length > 0 && issues.every(({ path }) => fields.some((field) => isWithin(path, field)));
  function submit(event: FormEvent): void {
    event.preventDefault();
    setSent(asked);
    if (reader.issues.length === 0) void start.run();
  }
  return (
    <form method="post" onSubmit={submit}>
      <Stack gap={5}>
        <IssuesContext value={issues}>{children}</IssuesContext>
        <div className={styles.parameter}>
          <Field label="Name of the study" help="Leave it empty for one made from your settings.">
            <Input value={name} maxLength={200} onChange={(event) => setName(event.target.value)} />
          </Field>
        </div>
        {(failure || marked) && (
          <Notice tone="error">
            Nothing was started. {marked ? "Correct what is marked above." : failure?.message}
          </Notice>
        )}
        <Row gap={3}>
          <Button type="submit" tone="primary" busy={start.busy || started}>
            <Play /> Start study
          </Button>
          {onReset && <Button onClick={onReset}>Reset to the suggestion</Button>}
          <div aria-live="polite">
            <Muted>{sizeOf(points, ground.secondsAPoint)}</Muted>
          </div>
        </Row>
      </Stack>
    </form>
  );
}
