import { type ReactNode, useState } from "react";
import { type FurtherFile, withAnswer } from "@/kit/files/answers";
import { FileDrop } from "@/kit/files/file-drop";
import { TABLE_FILES } from "@/kit/files/file-intake";
import type { Upload } from "@/kit/files/upload";
import type { FilePreview } from "@/kit/files/use-file-preview";
import { Field, Input, Select } from "@/kit/ui/inputs";
import { Fold, Muted, Stack } from "@/kit/ui/layout";
import styles from "./data.module.css";

export interface PriceProcess {
  key: string;
  process: string;
  label: string;
  unit: string;
}

/** What goes into a fit beside the history itself. */
export interface FitChoices {
  /** The keys of the model's processes. */
  process: string;
  secondProcess?: string;
  index?: Upload;
  second?: Upload;
}

const MEANS = {
  daily: "Daily means",
  weekly: "Weekly means",
  monthly: "Monthly means",
  quarterly: "Quarterly means",
  yearly: "Yearly means",
};

/** Takes effect once the date is whole, so that typing raises no errors. */
function DateField({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange: (value: string) => void;
}): ReactNode {
  const [typed, setTyped] = useState<string>();
  const commit = (): void => {
    if (typed !== undefined && typed.trim() !== value) onChange(typed.trim());
    setTyped(undefined);
  };
  return (
    <Field label={label}>
      <Input
        placeholder="Such as 2015 or 2015-03"
        value={typed ?? value}
        onChange={({ target }) => {
          setTyped(target.value);
          if (/^(?:\d{4}(?:-\d\d){0,2})?$/.test(target.value)) onChange(target.value);
        }}
        onBlur={commit}
        onKeyDown={({ key }) => key === "Enter" && commit()}
      />
    </Field>
  );
}

interface FitSettingsProps {
  reading: FilePreview<unknown>;
  processes: PriceProcess[];
  choices: FitChoices;
  onChange: (choices: FitChoices) => void;
}

export function FitSettings({
  reading: { answers, setAnswers },
  processes,
  choices,
  onChange,
}: FitSettingsProps): ReactNode {
  const answerTo = (option: string): string =>
    answers.find((answer) => answer.option === option && !answer.file)?.value ?? "";
  const answer = (option: string, value: string, label: string): void =>
    setAnswers(withAnswer(answers, { option, value, label }));
  const change = (file: FurtherFile, changed: Partial<FitChoices>): void => {
    // Answers about one file could silently misread the next.
    setAnswers(answers.filter((each) => each.file !== file));
    onChange({ ...choices, ...changed });
  };
  const others = processes.filter(({ key }) => key !== choices.process);
  return (
    <Stack gap={3}>
      <div className={styles.settings}>
        <DateField
          label="First date"
          value={answerTo("from")}
          onChange={(date) => answer("from", date, `From ${date}`)}
        />
        <DateField
          label="Last date"
          value={answerTo("to")}
          onChange={(date) => answer("to", date, `To ${date}`)}
        />
        <Field label="Fit to">
          <Select
            value={answerTo("aggregate")}
            onChange={({ target }) =>
              answer("aggregate", target.value, target.selectedOptions[0]?.text ?? "")
            }
          >
            <option value="">The prices as they are</option>
            {Object.entries(MEANS).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
      </div>
      <Fold title="Take out inflation" startsOpen={choices.index !== undefined}>
        <Stack gap={3}>
          <Muted>
            Give a price index, such as that of consumer prices. The history is restated in the money of its
            last date.
          </Muted>
          <FileDrop
            accept={TABLE_FILES}
            sample={"Year\tIndex\n2021\t103.1\n2022\t110.2\n…"}
            pasteLabel="Or paste the index"
            value={choices.index}
            onChange={(index) => change("index", { index })}
          />
        </Stack>
      </Fold>
      {others.length > 0 && (
        <Fold
          title="Fit a second price, and their correlation"
          startsOpen={choices.secondProcess !== undefined}
        >
          <Stack gap={3}>
            <Field label="The second price" help="It is read from the same file, unless you give another.">
              <Select
                value={choices.secondProcess ?? ""}
                onChange={({ target }) => change("second", { secondProcess: target.value || undefined })}
              >
                <option value="">None</option>
                {others.map(({ key, label }) => (
                  <option key={key} value={key}>
                    {label}
                  </option>
                ))}
              </Select>
            </Field>
            {choices.secondProcess && (
              <FileDrop
                accept={TABLE_FILES}
                sample={"Date\tPrice\n…"}
                pasteLabel="Or paste the second history"
                value={choices.second}
                onChange={(second) => change("second", { second })}
              />
            )}
          </Stack>
        </Fold>
      )}
    </Stack>
  );
}
