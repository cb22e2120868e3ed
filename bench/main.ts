// npm run bench [-- --write] [NAME…]: each file of rows/ runs in a process of its own, so that its memory is its own.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus, loadavg, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { table, writeBlock } from "../scripts/docs/markdown";
import { bundleBenchmark } from "./bundle";
import type { BenchRow } from "./row";

interface Measured {
  rows: BenchRow[];
  peakMegabytes: number;
}

const folder = join(import.meta.dirname, "rows");
const { values, positionals } = parseArgs({
  options: { write: { type: "boolean" } },
  allowPositionals: true,
});

async function measure(name: string): Promise<Measured> {
  console.error(`Measuring ${name} (load ${loadavg()[0]!.toFixed(1)})`);
  // Without tsx, whose loader wraps every closure and slows some models by half.
  const child = fork(await bundleBenchmark(name), { execArgv: [] });
  const [[measured]] = await Promise.all([
    once(child, "message"),
    once(child, "exit").then(([code]) => code === 0 || Promise.reject(new Error(`${name} failed.`))),
  ]);
  return measured;
}

const digits = new Intl.NumberFormat("en-GB", { maximumSignificantDigits: 3 });
const duration = (seconds: number): string =>
  seconds < 1 ? `${digits.format(seconds * 1000)} ms` : `${digits.format(seconds)} s`;

function cells({ work, seconds, baseline, target, met, agreement }: BenchRow): string[] {
  const against = baseline
    ? [`${duration(baseline.seconds)}: ${baseline.name}`, digits.format(baseline.seconds / seconds)]
    : ["", ""];
  return [work, duration(seconds), ...against, `${target}: ${met ? "met" : "**not met**"}`, agreement ?? ""];
}

function render({ rows, peakMegabytes }: Measured): string {
  const header = ["Work", "Time", "Baseline", "Baseline ÷ ours", "Target", "Check"];
  return `${table(header, rows.map(cells))}\n\nPeak memory of the measuring process: ${digits.format(peakMegabytes)} MB.`;
}

const known = readdirSync(folder).flatMap((file) => (file.endsWith(".ts") ? [file.slice(0, -3)] : []));
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${known.join(", ")}.`);
const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}.`;
console.log(machine);
if (values.write) writeBlock("docs/performance.md", "machine", machine);
for (const name of positionals.length > 0 ? positionals : known) {
  const content = render(await measure(name));
  console.log(`\n## ${name}\n\n${content}`);
  if (values.write) writeBlock("docs/performance.md", name, content);
}
