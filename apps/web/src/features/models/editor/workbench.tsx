import { countOf } from "@hedgerow/parameters";
import { Download } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useMemo, useRef } from "react";
import { setParams, useParam } from "@/kit/ui/address";
import { Button, Segments } from "@/kit/ui/button";
import { Badge, Loading, Notice } from "@/kit/ui/feedback";
import { HelpLink } from "@/kit/ui/help-link";
import { Muted, Row, Section, Stack } from "@/kit/ui/layout";
import { toast } from "@/kit/ui/toast";
import { DefinitionDocument } from "../document/model-document";
import { downloadText, UploadButton } from "../text-file";
import type { CodeHandle } from "./code";
import styles from "./editor.module.css";
import { Preview } from "./preview";
import { SaveBar, type Saving } from "./save-bar";
import { type Mark, useChecked } from "./use-checked";
import { useTrial } from "./use-trial";

/** CodeMirror needs a browser, and is large, so only this page fetches it. */
const Code = dynamic(async () => (await import("./code")).Code, { ssr: false, loading: Loading });

const SIDES = [
  { value: "", label: "Result" },
  { value: "document", label: "Document" },
];

interface WorkbenchProps {
  text: string;
  drafting: { exists: boolean; kept: boolean; discard: (message: string) => void };
  onChange: (text: string) => void;
  /** Absent for a text that is only read. */
  saving?: Saving;
}

function Problems({ marks, onPick }: { marks: Mark[]; onPick: CodeHandle["goTo"] }): ReactNode {
  return (
    <ul className={styles.problems} aria-label="Problems">
      {marks.map(({ severity, message, line, column }) => (
        <li key={`${line} ${column} ${message}`}>
          <button type="button" data-severity={severity} onClick={() => onPick(line, column)}>
            Line {line}: {message}
          </button>
        </li>
      ))}
    </ul>
  );
}

/** A model's text, beside what it means. */
export function Workbench({ text, drafting, onChange, saving }: WorkbenchProps): ReactNode {
  const code = useRef<CodeHandle>(null);
  const side = useParam("side") === "document" ? "document" : "";
  // The editor knows one line ending and no byte-order mark. A text that came with others keeps them.
  const plain = useMemo(() => text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"), [text]);
  const asGiven = (typed: string): string =>
    (text.startsWith("\uFEFF") ? "\uFEFF" : "") +
    (text.includes("\r\n") ? typed.replaceAll("\n", "\r\n") : typed);
  const checked = useChecked(plain);
  const trial = useTrial(checked.sound?.text);
  const refusals = checked.isBroken ? undefined : trial.outcome?.issues;
  const marks = useMemo(
    () => [
      ...checked.marks,
      ...(refusals ?? []).flatMap(({ message, line, column }): Mark[] =>
        line ? [{ severity: "error", message, line, column: column ?? 1 }] : [],
      ),
    ],
    [checked.marks, refusals],
  );
  const errors = marks.filter(({ severity }) => severity === "error").length;
  const goTo: CodeHandle["goTo"] = (line, column) => code.current?.goTo(line, column);

  function replace(uploaded: string, fileName: string): void {
    onChange(uploaded);
    if (uploaded === text) toast(`“${fileName}” holds this very text.`);
    else toast(`The text is now that of “${fileName}”. It is not saved yet.`, "info", () => onChange(text));
  }
  return (
    <>
      <div className={styles.workbench}>
        <div className={styles.writing}>
          <Row spread>
            <Row>
              <span role="status">
                <Badge tone={errors > 0 ? "error" : "good"}>
                  {errors > 0 ? countOf(errors, "error") : "No errors"}
                </Badge>
              </span>
              {drafting.exists && <Badge tone="warning">Not saved</Badge>}
              {!saving && <Badge>Read only</Badge>}
              <HelpLink to="language">The language</HelpLink>
            </Row>
            <Row gap={1}>
              {saving && (
                <UploadButton small tone="quiet" onText={replace}>
                  Replace from a file
                </UploadButton>
              )}
              <Button
                small
                tone="quiet"
                onClick={() => downloadText(text, checked.sound?.definition.title ?? "model")}
              >
                <Download /> Download
              </Button>
            </Row>
          </Row>
          <div className={styles.text}>
            <Code
              handle={code}
              text={plain}
              marks={checked.isCurrent ? marks : undefined}
              onChange={saving && ((typed) => onChange(asGiven(typed)))}
            />
          </div>
        </div>
        <div className={styles.meaning}>
          <Stack gap={2}>
            <Row>
              <Segments
                label="Beside the text"
                options={SIDES}
                value={side}
                onChange={(side) => setParams({ side })}
              />
            </Row>
            {side === "" ? (
              <Preview checked={checked} trial={trial} onPick={goTo} />
            ) : (
              <Section title={checked.sound?.definition.title ?? "Document"}>
                <div className={styles.dimmable} data-dimmed={checked.isBroken}>
                  {checked.sound ? (
                    <DefinitionDocument definition={checked.sound.definition} />
                  ) : (
                    <Muted>The document appears once the text has no errors.</Muted>
                  )}
                </div>
              </Section>
            )}
          </Stack>
        </div>
      </div>
      {(saving || marks.length > 0) && (
        <div className={styles.bar}>
          {marks.length > 0 && <Problems marks={marks} onPick={goTo} />}
          {!drafting.kept && (
            <Notice tone="warning">
              This browser could not store your edits, so a reload would lose them. Save or download the text.
            </Notice>
          )}
          {saving && (
            <SaveBar
              {...saving}
              text={text}
              objection={checked.isCurrent && checked.isBroken ? "Mend the errors first." : undefined}
              onDiscard={drafting.exists ? () => drafting.discard("Your edits were discarded.") : undefined}
            />
          )}
        </div>
      )}
    </>
  );
}
