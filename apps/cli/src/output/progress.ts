import { SingleBar } from "cli-progress";

export type ReportProgress = (fraction: number, stage?: string) => void;

/** Shows progress on standard error: a bar on a terminal, otherwise a line a stage. */
export async function withProgress<Value>(work: (report: ReportProgress) => Promise<Value>): Promise<Value> {
  if (!process.stderr.isTTY) {
    let last: string | undefined;
    return work((_, stage = last) => {
      if (stage !== last) console.error(stage);
      last = stage;
    });
  }
  const bar = new SingleBar({ format: "{bar} {percentage} %  {stage}", clearOnComplete: true });
  bar.start(1, 0, { stage: "" });
  try {
    return await work((fraction, stage = "") => bar.update(fraction, { stage }));
  } finally {
    bar.stop();
  }
}
