const LINE_EVERY_MS = 5000;

export type ReportProgress = (fraction: number, stage?: string) => void;

/** Shows progress on standard error: a bar on a terminal, otherwise a line a stage and one every few seconds. */
export async function withProgress<Value>(work: (report: ReportProgress) => Promise<Value>): Promise<Value> {
  if (!process.stderr.isTTY) {
    let last: string | undefined;
    let shownAt = performance.now();
    return work((fraction, stage = last) => {
      if (stage === last && performance.now() - shownAt < LINE_EVERY_MS) return;
      console.error(stage === last ? `${Math.floor(100 * fraction)} %` : stage);
      [last, shownAt] = [stage, performance.now()];
    });
  }
  const { SingleBar } = await import("cli-progress");
  const bar = new SingleBar({ format: "{bar} {percentage} %  {stage}", clearOnComplete: true });
  bar.start(1, 0, { stage: "" });
  try {
    return await work((fraction, stage = "") => bar.update(fraction, { stage }));
  } finally {
    bar.stop();
  }
}
