import { formatQuantity, isFraction, type Json } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { useScenario } from "@/features/scenarios/scenario";
import { ParameterPicker } from "@/kit/parameters/parameter-picker";
import { EmptyState } from "@/kit/ui/feedback";
import { Field, Select } from "@/kit/ui/inputs";
import { MetricSelect } from "../metric-select";
import type { StudyRequest } from "../start";
import styles from "../studies.module.css";
import { IssueAt, NumberField, VariableBox } from "./fields";
import { type Ground, isNumber, leadingLevers, type NumberVariable, usualRange } from "./ground";
import { count, type Reader } from "./reader";
import { StudyForm } from "./study-form";
import { useStudyDraft } from "./use-study-draft";

const DIRECTIONS = [
  { value: undefined, label: "Decided by its trend" },
  { value: "AT_LEAST", label: "At or above the target" },
  { value: "AT_MOST", label: "At or below the target" },
] as const;

interface SeekDraft {
  metric: string;
  /** Missing until it is typed. */
  target?: Json;
  direction?: "AT_LEAST" | "AT_MOST";
  /** Missing until another lever is picked, or its range is edited. */
  lever?: { path: string; from: Json; to: Json };
  scanPoints: Json;
}

/** Breaking even from a loss, and otherwise a round step up from where the design stands. */
function usualTarget(now: number | null | undefined, unit: string): number {
  if (!now) return isFraction(unit) ? 0.5 : 1;
  if (now < 0) return 0;
  const raised = Number((now * 1.25).toPrecision(2));
  return isFraction(unit) && now <= 1 ? Math.min(1, raised) : raised;
}

function SeekFields({ ground, usualLever }: { ground: Ground; usualLever: NumberVariable }): ReactNode {
  const { model } = useScenario();
  const { secondsAPoint, variables, design } = ground;
  const { draft, edit, reset } = useStudyDraft<SeekDraft>("seek", {
    metric: "uptake",
    scanPoints: secondsAPoint <= 0.05 ? 101 : secondsAPoint <= 0.5 ? 41 : secondsAPoint <= 5 ? 21 : 11,
  });
  const numbers = variables.filter(isNumber);
  const variable = numbers.find(({ path }) => path === draft.lever?.path) ?? usualLever;
  const lever =
    draft.lever?.path === variable.path ? draft.lever : { path: variable.path, ...usualRange(variable) };
  const unit = model.metrics.find(({ key }) => key === draft.metric)?.unit ?? "";
  const now = design.latestRun?.result?.metrics.find(({ key }) => key === draft.metric)?.value;
  const target = draft.target ?? usualTarget(now, unit);
  const read = (reader: Reader): StudyRequest => ({
    kind: "seek",
    metric: draft.metric,
    target: reader.number("target", target, { unit }),
    direction: draft.direction,
    lever: lever.path,
    from: reader.number("from", lever.from, variable.schema),
    to: reader.number("to", lever.to, variable.schema),
    scanPoints: reader.number("scanPoints", draft.scanPoints, count(2, 1001)),
  });
  const picker = (
    <ParameterPicker
      label="Choose another lever"
      parameters={numbers}
      onPick={(picked) => isNumber(picked) && edit({ lever: { path: picked.path, ...usualRange(picked) } })}
    />
  );
  return (
    <StudyForm
      ground={ground}
      read={read}
      fields={["target", "lever", "from", "to", "scanPoints"]}
      points={{ qualifier: "A first scan of", count: Number(draft.scanPoints) }}
      onReset={reset}
    >
      <div className={styles.fields}>
        <MetricSelect
          label="Result"
          value={draft.metric}
          onChange={(metric) => edit({ metric, target: undefined })}
        />
        <NumberField
          at="target"
          label="Target"
          unit={unit}
          help={typeof now === "number" ? `The last run gave ${formatQuantity(now, unit)}.` : undefined}
          value={target}
          onChange={(typed) => edit({ target: typed })}
        />
        <Field label="Side that reaches it">
          <Select
            value={draft.direction ?? ""}
            onChange={(event) => edit({ direction: DIRECTIONS[event.target.selectedIndex]?.value })}
          >
            {DIRECTIONS.map(({ value = "", label }) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
      </div>
      <VariableBox variable={variable} actions={picker}>
        <div className={styles.numbers}>
          <NumberField
            at="from"
            label="From"
            unit={variable.schema.unit}
            value={lever.from}
            onChange={(from) => edit({ lever: { ...lever, from } })}
          />
          <NumberField
            at="to"
            label="To"
            unit={variable.schema.unit}
            value={lever.to}
            onChange={(to) => edit({ lever: { ...lever, to } })}
          />
          <NumberField
            at="scanPoints"
            label="Values to scan"
            help="The search then narrows in."
            value={draft.scanPoints}
            onChange={(scanPoints) => edit({ scanPoints })}
          />
        </div>
        <IssueAt at="lever" />
      </VariableBox>
    </StudyForm>
  );
}

export function SeekForm({ ground }: { ground: Ground }): ReactNode {
  const lever = leadingLevers(ground)[0] ?? ground.variables.find(isNumber);
  if (lever) return <SeekFields ground={ground} usualLever={lever} />;
  return (
    <EmptyState title="Nothing to move">A goal seek moves a number, and this design has none.</EmptyState>
  );
}
