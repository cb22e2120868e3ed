import type { ReactNode } from "react";
import type { StudyRequest } from "../start";
import { countPoints, readAxes, usualAxis } from "./axis-draft";
import { AxesFields } from "./axis-fields";
import { type Ground, leadingLevers } from "./ground";
import type { Reader } from "./reader";
import { StudyForm } from "./study-form";
import { useStudyDraft } from "./use-study-draft";

export function FrontierForm({ ground }: { ground: Ground }): ReactNode {
  const { draft, edit, reset } = useStudyDraft("frontier", {
    levers: leadingLevers(ground)
      .slice(0, 2)
      .map((lever) => usualAxis(ground, lever)),
  });
  function read(reader: Reader): StudyRequest {
    const levers = readAxes(reader, "levers", ground, draft.levers);
    if (levers.length < 2) reader.refuse("levers", "A frontier mixes two or more levers. Add another.");
    return { kind: "frontier", levers };
  }
  return (
    <StudyForm
      ground={ground}
      read={read}
      fields={["levers"]}
      points={{ count: countPoints(ground, draft.levers) }}
      onReset={reset}
    >
      <AxesFields at="levers" ground={ground} axes={draft.levers} onChange={(levers) => edit({ levers })} />
    </StudyForm>
  );
}
