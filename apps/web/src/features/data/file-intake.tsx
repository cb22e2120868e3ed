import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/kit/ui/button";
import { Loading, Notice } from "@/kit/ui/feedback";
import { Columns, Muted, Row, Stack } from "@/kit/ui/layout";
import { FileDrop } from "./file-drop";
import type { Answer, FileInput, FilePreview, Problem } from "./use-file-preview";

export const TABLE_FILES = ".csv,.tsv,.txt,.xlsx";

/** For the options whose choices, such as a column's heading, do not say what they answer. */
const SUBJECTS: Record<string, string> = {
  encoding: "Character set",
  sheet: "Sheet",
  delimiter: "Delimiter",
  model: "Model",
  baseColumn: "Baseline's column",
  dateColumn: "Column of dates",
  column: "Column of prices",
  dateOrder: "Dates",
  step: "Step",
  repeats: "Repeated dates",
  nonPositive: "Prices at or below zero",
  probabilities: "Probabilities",
};

const describeAnswer = ({ option, label }: Answer): string =>
  SUBJECTS[option] ? `${SUBJECTS[option]}: ${label}` : label;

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
  return (
    <Notice tone="warning">
      <Stack gap={2}>
        <p>
          <strong>One thing to settle.</strong> {message}
        </p>
        <Row>
          {settlement.choices.map((choice) => (
            <Button key={choice.value} onClick={() => onAnswer({ option: settlement.option, ...choice })}>
              {choice.label}
            </Button>
          ))}
        </Row>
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
  children: (preview: Preview, file: FileInput) => ReactNode;
}

/** Takes a file, asks about whatever is ambiguous in it, and then shows its preview. */
export function FileIntake<Preview>({
  reading,
  guide,
  children,
  ...drop
}: FileIntakeProps<Preview>): ReactNode {
  const { upload, answers, setAnswers, outcome } = reading;
  const without = (option: string): Answer[] => answers.filter((answer) => answer.option !== option);
  return (
    <Stack gap={5}>
      <Columns>
        <FileDrop {...drop} value={upload} onChange={reading.setUpload} />
        <Stack gap={2}>
          <h3>What it should look like</h3>
          {guide}
        </Stack>
      </Columns>
      {answers.length > 0 && (
        <Stack gap={1}>
          <h4>Your choices</h4>
          {answers.map((answer) => (
            <Row key={answer.option}>
              <Muted>{describeAnswer(answer)}</Muted>
              <Button
                small
                tone="quiet"
                aria-label={`Undo “${describeAnswer(answer)}”`}
                onClick={() => setAnswers(without(answer.option))}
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
            onAnswer={(answer) => setAnswers([...without(answer.option), answer])}
            onRetry={reading.readAgain}
          />
        ) : (
          children(outcome.preview, outcome.file)
        ))}
    </Stack>
  );
}
