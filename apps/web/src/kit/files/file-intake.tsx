import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/kit/ui/button";
import { Loading, Notice } from "@/kit/ui/feedback";
import { Field, Select } from "@/kit/ui/inputs";
import { Columns, Muted, Row, Stack } from "@/kit/ui/layout";
import { type Answer, describeAnswer, questionOf, withAnswer } from "./answers";
import { FileDrop } from "./file-drop";
import type { FileInput, FilePreview, Problem } from "./use-file-preview";

export const TABLE_FILES = ".csv,.tsv,.txt,.xlsx,.xls,.gz,.zip";

const MOST_BUTTONS = 8;

interface ProblemProps {
  problem: Problem;
  onAnswer: (answer: Answer) => void;
  onRetry: () => void;
}

function ProblemNotice({
  problem: { message, offline, settlement },
  onAnswer,
  onRetry,
}: ProblemProps): ReactNode {
  // The process is the model's, and so no choice of the user's.
  if (settlement?.option === "process")
    return (
      <Notice tone="error">
        <strong>These prices do not suit this model.</strong> {message} The model needs a price that returns
        to a long-run mean. Try a longer history, or prices with inflation taken out.
      </Notice>
    );
  if (!settlement)
    return (
      <Notice
        tone="error"
        action={
          offline && (
            <Button small onClick={onRetry}>
              Try again
            </Button>
          )
        }
      >
        <strong>This could not be read.</strong> {message}
      </Notice>
    );
  const { choices, ...question } = settlement;
  const choose = (choice?: (typeof choices)[number]): void => choice && onAnswer({ ...question, ...choice });
  return (
    <Notice tone="warning">
      <Stack gap={2}>
        <p>
          <strong>One thing to settle.</strong> {message}
        </p>
        {choices.length > MOST_BUTTONS ? (
          <Field label="Your choice">
            <Select defaultValue="" onChange={({ target }) => choose(choices[Number(target.value)])}>
              <option value="" disabled>
                Choose one
              </option>
              {choices.map(({ value, label }, index) => (
                <option key={value} value={index}>
                  {label}
                </option>
              ))}
            </Select>
          </Field>
        ) : (
          <Row>
            {choices.map((choice) => (
              <Button key={choice.value} onClick={() => choose(choice)}>
                {choice.label}
              </Button>
            ))}
          </Row>
        )}
      </Stack>
    </Notice>
  );
}

interface FileIntakeProps<Preview> {
  reading: FilePreview<Preview>;
  accept: string;
  sample: string;
  /** What the file should look like. */
  guide: ReactNode;
  /** Shown once there is a file. */
  settings?: ReactNode;
  children: (preview: Preview, file: FileInput) => ReactNode;
}

/** Takes a file, asks about whatever is ambiguous in it, and then shows its preview. */
export function FileIntake<Preview>({
  reading,
  guide,
  settings,
  children,
  ...drop
}: FileIntakeProps<Preview>): ReactNode {
  const { upload, answers, setAnswers, outcome } = reading;
  return (
    <Stack gap={5}>
      <Columns>
        <FileDrop {...drop} value={upload} onChange={reading.setUpload} />
        <Stack gap={2}>
          <h3>What it should look like</h3>
          {guide}
        </Stack>
      </Columns>
      {upload && settings}
      {answers.length > 0 && (
        <Stack gap={1}>
          <h4>Your choices</h4>
          {answers.map((answer) => (
            <Row key={questionOf(answer)}>
              <Muted>{describeAnswer(answer)}</Muted>
              <Button
                small
                tone="quiet"
                aria-label={`Undo “${describeAnswer(answer)}”`}
                onClick={() => setAnswers(answers.filter((other) => other !== answer))}
              >
                <Undo2 /> Undo
              </Button>
            </Row>
          ))}
        </Stack>
      )}
      {upload && !outcome && <Loading />}
      {outcome &&
        (outcome.problem ? (
          <ProblemNotice
            problem={outcome.problem}
            onAnswer={(answer) => setAnswers(withAnswer(answers, answer))}
            onRetry={reading.readAgain}
          />
        ) : (
          children(outcome.preview, outcome.file)
        ))}
    </Stack>
  );
}
