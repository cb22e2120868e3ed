import { currencyOf, findParameter, type Issue, type Json } from "@hedgerow/parameters";
import type { ReactNode } from "react";
import { formatDuration } from "@/kit/format/dates";
import type { Failure } from "@/kit/graphql/errors";
import { ParameterForm } from "@/kit/parameters/parameter-form";
import { asShown } from "@/kit/parameters/shown";
import { useParameterCheck } from "@/kit/parameters/use-check";
import { ConfirmButton } from "@/kit/ui/confirm";
import { Notice } from "@/kit/ui/feedback";
import { Input } from "@/kit/ui/inputs";
import { Muted, Row } from "@/kit/ui/layout";
import { useFieldMarks } from "../discussion/field-marks";
import { useScenario } from "../scenario";
import styles from "./editor.module.css";
import { TableTools } from "./table-tools";

interface EditorProps {
  values: Json;
  reference: { label: string; values: Json };
  message: string;
  drafting: { exists: boolean; restored: boolean; kept: boolean };
  /** Why the last save was refused. */
  failure?: Failure;
  readOnly: boolean;
  /** It edits the scenario itself, and not a variant. */
  isBaseline?: boolean;
  /** What there is to save, in words. */
  summary: string;
  onChange: (edit: { values: Json } | { message: string }) => void;
  onDiscard: () => void;
  /** The buttons that save. */
  actions: ReactNode;
  /** What comes before the parameters. */
  children?: ReactNode;
}

function showField(path: string): void {
  const field = document.querySelector(`[data-path="${CSS.escape(path)}"]`);
  field?.scrollIntoView({ block: "center" });
  field?.querySelector<HTMLElement>("input, select")?.focus({ preventScroll: true });
}

/** The form with its live check and its save bar, for scenarios and variants alike. */
export function Editor({
  values,
  reference,
  message,
  drafting,
  failure,
  readOnly,
  isBaseline = false,
  summary,
  onChange,
  onDiscard,
  actions,
  children,
}: EditorProps): ReactNode {
  const { model, schema } = useScenario();
  const check = useParameterCheck(model, schema, values);
  const [currency, currencyBefore] = [values, reference.values].map((side) => currencyOf(schema, side));
  const refusals: Issue[] =
    failure?.issues.length === 0 ? [{ path: "", message: failure.message }] : (failure?.issues ?? []);
  const issues = [
    ...new Map([...check.issues, ...refusals].map((issue) => [issue.path + issue.message, issue])).values(),
  ];
  const { marks, dialog, lostNotes } = useFieldMarks(values, isBaseline);
  return (
    <div className={styles.editor}>
      {drafting.restored && <Notice>Your unsaved edits from before are still here.</Notice>}
      {!drafting.kept && (
        <Notice tone="warning">
          This browser cannot keep these edits, so save them before you leave the page.
        </Notice>
      )}
      {children}
      {currency !== currencyBefore && (
        <Notice tone="warning">
          The amounts now stand for {currency}, with the same figures as they had in {currencyBefore}: setting
          the currency converts nothing. To restate them, use <strong>Convert at a rate</strong> in the
          scenario's menu.
        </Notice>
      )}
      <ParameterForm
        schema={schema}
        values={values}
        reference={reference}
        issues={issues}
        unfolded={isBaseline}
        onChange={readOnly ? undefined : (changed) => onChange({ values: changed })}
        fieldSlot={marks}
        tableTools={(rows, setRows) => <TableTools values={values} rows={rows} setRows={setRows} />}
      />
      {dialog}
      {!readOnly && (
        <section className={styles.bar} aria-label="Save">
          {issues.length > 0 ? (
            <ul className={styles.problems} aria-live="polite">
              {issues.map(({ path, message: problem }) => {
                const field = findParameter(schema, values, path);
                const label = field ? asShown(field).label : "";
                return (
                  <li key={path + problem}>
                    {field ? (
                      <button type="button" className={styles.problem} onClick={() => showField(path)}>
                        {problem.includes(label) ? problem : `${label}: ${problem}`}
                      </button>
                    ) : (
                      problem
                    )}
                  </li>
                );
              })}
            </ul>
          ) : (
            <Muted small>
              {summary}
              {check.estimatedSeconds !== undefined &&
                ` A run will take ${formatDuration(check.estimatedSeconds)}.`}
            </Muted>
          )}
          {lostNotes.length > 0 && (
            <Notice tone="warning">
              Saving removes the note on {lostNotes.join(" and on ")}, whose row is gone.
            </Notice>
          )}
          <Row>
            <div className={styles.message}>
              <Input
                aria-label="Message"
                placeholder="Why this change? (optional)"
                value={message}
                onChange={(event) => onChange({ message: event.target.value })}
              />
            </div>
            {actions}
            {drafting.exists && (
              <ConfirmButton
                look={{ tone: "quiet" }}
                verb="Discard"
                object="your unsaved edits"
                consequence="The form goes back to what was last saved."
                onConfirm={async () => onDiscard()}
              />
            )}
          </Row>
        </section>
      )}
    </div>
  );
}
