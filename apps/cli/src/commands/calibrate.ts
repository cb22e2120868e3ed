import { calibrate, type FurtherFiles, type ProcessKind } from "@hedgerow/formats";
import { InputError } from "@hedgerow/solver";
import { Command, Option } from "commander";
import { readFileArgument } from "../input/files";
import {
  addReadFlags,
  offeringFlags,
  type ReadFlags,
  readFlag,
  readOptionsIn,
  TABLE_FLAGS,
} from "../input/read-flags";
import { calibrationAsJson, calibrationAsText, PROCESSES } from "../output/calibration";
import { printJson } from "../output/text";

const SERIES_FLAGS: ReadFlags = {
  column: "the column of prices, by heading or letter",
  where: "only the rows with this value in this column; may be repeated",
  from: "the first date to use, such as 2015 or 2015-03",
  to: "the last date to use",
  aggregate: "fit the mean of each such period",
  currency: "refuse a file in another currency than this",
};

const DOUBT_FLAGS: ReadFlags = {
  dateColumn: "the column of dates, by heading or letter",
  dateOrder: "the order of day, month and year",
  step: "the time between prices (default: from the dates)",
  gaps: "leave out the change across each gap",
  repeats: "which price stands for a repeated date",
  nonPositive: "leave out prices at or below zero",
  ...TABLE_FLAGS,
};

const FLAGS: ReadFlags = { ...SERIES_FLAGS, ...DOUBT_FLAGS };
const FURTHER_GROUP = "Further files (each flag above also exists as --deflate-FLAG and --with-FLAG):";

type CalibrateOptions = Record<string, unknown> & {
  process: ProcessKind;
  json?: boolean;
  deflate?: string;
  with?: string;
  withProcess?: ProcessKind;
};

async function furtherFiles(given: CalibrateOptions): Promise<FurtherFiles> {
  const [ofIndex, ofSecond] = [readOptionsIn(given, FLAGS, "index"), readOptionsIn(given, FLAGS, "second")];
  if (!given.deflate && Object.keys(ofIndex).length > 0)
    throw InputError.at("--deflate", "Name the file that holds the index.");
  const hasSecond =
    given.with !== undefined || given.withProcess !== undefined || Object.keys(ofSecond).length > 0;
  const file = given.with === undefined ? undefined : await readFileArgument(given.with);
  return {
    index: given.deflate ? { file: await readFileArgument(given.deflate), options: ofIndex } : undefined,
    second: hasSecond ? { file, options: ofSecond, process: given.withProcess } : undefined,
  };
}

async function calibrateFile(path: string, given: CalibrateOptions): Promise<void> {
  const [options, file] = [readOptionsIn(given, FLAGS), await readFileArgument(path)];
  const calibration = await offeringFlags(calibrate(file, given.process, options, await furtherFiles(given)));
  if (given.json) printJson(calibrationAsJson(calibration));
  else console.log(calibrationAsText(calibration));
}

export function calibrateCommand(): Command {
  const kinds = Object.keys(PROCESSES);
  const command = new Command("calibrate")
    .description("fit a price process to a price history, per year")
    .argument("<file>", "dates and prices as CSV, xlsx or xls, which may be zipped; - for standard input")
    .addOption(
      new Option(
        "--process <kind>",
        "mean reversion of logs, geometric Brownian motion, or mean reversion of prices that may be negative",
      )
        .choices(kinds)
        .makeOptionMandatory(),
    )
    .option("--json", "print the fit as JSON")
    .action(calibrateFile);
  addReadFlags(command, SERIES_FLAGS, "To choose the series:");
  addReadFlags(command, DOUBT_FLAGS);
  const further = [
    new Option("--deflate <file>", "a price index, by which to deflate the prices"),
    new Option("--with <file>", "a second series, to fit too and correlate (default: in the same file)"),
    new Option("--with-process <kind>", "the second series' process (default: the same)").choices(kinds),
  ];
  for (const option of further) command.addOption(option.helpGroup(FURTHER_GROUP));
  for (const file of ["index", "second"] as const)
    for (const [name, help] of Object.entries(FLAGS))
      command.addOption(readFlag(name, help, file).hideHelp());
  return command;
}
