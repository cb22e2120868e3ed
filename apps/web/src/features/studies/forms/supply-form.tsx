import type { Json } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { ParameterPicker } from "@/kit/parameters/parameter-picker";
import { EmptyState } from "@/kit/ui/feedback";
import type { StudyRequest } from "../start";
import styles from "../studies.module.css";
import { IssueAt, NumberField, VariableBox } from "./fields";
import { type Ground, isNumber, leadingLevers, type NumberVariable, usualRange } from "./ground";
import { count, type Reader } from "./reader";
import { StudyForm } from "./study-form";
import { useStudyDraft } from "./use-study-draft";

interface SupplyDraft {
  /** Missing until another lever is picked, or its range is edited. */
  lever?: { path: string; from: Json; to: Json };
  steps: Json;
}

function SupplyFields({
  ground,
  levers,
}: {
  ground: Ground;
  levers: [NumberVariable, ...NumberVariable[]];
}): ReactNode {
  const { draft, edit, reset } = useStudyDraft<SupplyDraft>("supply", { steps: 21 });
  const variable = levers.find(({ path }) => path === draft.lever?.path) ?? levers[0];
  const lever =
    draft.lever?.path === variable.path ? draft.lever : { path: variable.path, ...usualRange(variable) };
  const read = (reader: Reader): StudyRequest => ({
    kind: "supply",
    lever: lever.path,
    from: reader.number("from", lever.from, variable.schema),
    to: reader.number("to", lever.to, variable.schema),
    steps: reader.number("steps", draft.steps, count(2, Number.POSITIVE_INFINITY)),
  });
  const picker = (
    <ParameterPicker
      label="Choose another lever"
      parameters={levers}
      onPick={(picked) => isNumber(picked) && edit({ lever: { path: picked.path, ...usualRange(picked) } })}
    />
  );
  return (
    <StudyForm
      ground={ground}
      read={read}
      fields={["lever", "from", "to", "steps"]}
      points={{ count: Number(draft.steps) }}
      onReset={reset}
    >
      <VariableBox variable={variable} actions={picker}>
        <div className={styles.numbers}>
          {(["from", "to"] as const).map((end) => (
            <NumberField
              key={end}
              at={end}
              label={end === "from" ? "From" : "To"}
              unit={variable.schema.unit}
              value={lever[end]}
              onChange={(typed) => edit({ lever: { ...lever, [end]: typed } })}
            />
          ))}
          <NumberField at="steps" label="Levels" value={draft.steps} onChange={(steps) => edit({ steps })} />
        </div>
        <IssueAt at="lever" />
      </VariableBox>
    </StudyForm>
  );
}

export function SupplyForm({ ground }: { ground: Ground }): ReactNode {
  const [first, ...others] = leadingLevers(ground);
  if (first) return <SupplyFields ground={ground} levers={[first, ...others]} />;
  return (
    <EmptyState title="Nothing to move">
      A supply curve moves a lever that is a number, and this design has none.
    </EmptyState>
  );
}
