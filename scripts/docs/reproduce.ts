// Computes each paper's figures, and with --write puts the tables into docs/models/.
import { parseArgs } from "node:util";
import {
  createLocalContext,
  formatQuantity,
  models,
  pickModel,
  type ReproducedFigure,
} from "@hedgerow/solver";
import { table, writeBlock } from "./markdown";

const { values, positionals } = parseArgs({
  options: { write: { type: "boolean" } },
  allowPositionals: true,
});

const digits = (most: number): Intl.NumberFormat =>
  new Intl.NumberFormat("en-GB", { maximumSignificantDigits: most });

function show(value: number | string, unit: string, precision: number): string {
  if (typeof value === "string") return value;
  return formatQuantity(value, unit, (amount) =>
    digits(Math.max(precision, Math.abs(amount).toFixed(0).length)).format(amount),
  );
}

for (const model of positionals.length > 0 ? positionals.map((id) => pickModel(models, id)) : models) {
  const { reproduce } = await import(`../../packages/solver/src/models/${model.id}/reproduce.ts`);
  const figures: ReproducedFigure[] = await reproduce(createLocalContext());
  const rows = figures.map(({ figure, where, unit, paper, ours, note }) => [
    figure,
    where,
    show(paper, unit, 10),
    show(ours, unit, 4),
    note ?? "",
  ]);
  const content = table(["Figure", "Where", "Paper", "Hedgerow", "Note"], rows);
  console.log(`## ${model.title}\n\n${content}\n`);
  if (values.write) writeBlock(`docs/models/${model.id}.md`, "reproduction", content);
}
