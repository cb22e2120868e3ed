import { writeBundle } from "../bundle/bundle";
import { calibrate } from "../fit/calibrate";
import { readPopulation } from "../population/read";
import { writePopulation } from "../population/write";
import { readOwnPrices } from "../prices/own-prices";
import { writeIamc } from "../report/iamc";
import { writeReport } from "../report/report";
import { writeResults } from "../report/results";
import { writeTree } from "../report/tree";
import { readScenarioFile } from "../scenario/read";
import { writeScenarioFile } from "../scenario/write";
import { writeWord } from "../word/write";

const TASKS = {
  calibrate,
  readOwnPrices,
  readPopulation,
  readScenarioFile,
  writeBundle,
  writeIamc,
  writePopulation,
  writeReport,
  writeResults,
  writeScenarioFile,
  writeTree,
  writeWord,
};

/** The reading and writing that a `FilePool` can do. */
export type Tasks = typeof TASKS;

export interface Job {
  task: keyof Tasks;
  args: unknown[];
}

export async function perform({ task, args }: Job): Promise<unknown> {
  return (TASKS[task] as (...args: unknown[]) => unknown)(...args);
}
