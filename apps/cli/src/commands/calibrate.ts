import { type Calibration, calibrate, type ProcessKind, type ReadOptions } from "@hedgerow/formats";
import { displayUnit, formatExact, isFraction } from "@hedgerow/solver";
import { Command, Option } from "commander";
import { readFileArgument } from "../input/files";
import { addReadFlags, offeringFlags, type ReadFlags, TABLE_FLAGS } from "../input/read-flags";
import { columns, printJson } from "../output/text";

const PROCESSES: Record<ProcessKind, string> = {
  "log-ou": "Mean reversion of the log price",
  gbm: "Geometric Brownian motion",
};

const HISTORY_FLAGS: ReadFlags = {
  column: "the column of prices, by heading or letter",
  dateColumn: "the column of dates, by heading or letter",
  dateOrder: "the order of day, month and year",
  step: "the time between prices (default: from the dates)",
  gaps: "leave out the change across each gap",
  repeats: "which price stands for a repeated date",
  nonPositive: "leave out prices at or below zero",
};

function asJson({ fit, history, last, warnings }: Calibration): object {
  const { step, stepsPerYear, points, notes } = history;
  const span = { observations: points.length, from: points[0]?.date, to: last.date, lastPrice: last.price };
  return { ...fit, step, stepsPerYear, ...span, notes, warnings };
}

function asText({ fit, history, estimates, last, warnings }: Calibration): string {
  const { points, stepLabel, notes } = history;
  const rows = estimates.map(({ label, unit, value, standardError }) => {
    const shown = (amount: number): string =>
      isFraction(unit) ? (100 * amount).toFixed(3) : amount.toFixed(5);
    return [label, shown(value), displayUnit(unit), `standard error ${shown(standardError)}`];
  });
  const sections = [
    `${PROCESSES[fit.process]}, fitted to ${points.length} prices (${stepLabel.toLowerCase()}) from ${points[0]?.date} to ${last.date}. The last is ${formatExact(last.price)}.`,
    columns(rows, ["left", "right"]),
    [...notes.map((note) => `Note: ${note}`), ...warnings.map((warning) => `Warning: ${warning}`)].join("\n"),
  ];
  return sections.filter(Boolean).join("\n\n");
}

export function calibrateCommand(): Command {
  const command = new Command("calibrate")
    .description("fit a price process to a price history, per year")
    .argument("<file>", "dates and prices as CSV or xlsx; - for standard input")
    .addOption(
      new Option("--process <kind>", "mean reversion of logs, or geometric Brownian motion")
        .choices(Object.keys(PROCESSES))
        .makeOptionMandatory(),
    )
    .option("--json", "print the fit as JSON")
    .action(async (file: string, options: ReadOptions & { process: ProcessKind; json?: boolean }) => {
      const calibration = await offeringFlags(
        calibrate(await readFileArgument(file), options.process, options),
      );
      if (options.json) printJson(asJson(calibration));
      else console.log(asText(calibration));
    });
  return addReadFlags(command, { ...HISTORY_FLAGS, ...TABLE_FLAGS });
}
