import { buildTree, nodeSchedule } from "@hedgerow/stochastic/trees";
import type { OwnPrices, PriceProcess, TreeNode } from "../../contract";
import { InputError, type ParameterChange } from "../../parameters";
import { MOST_GIVEN_NODES, MOST_YEARS, type Values } from "./parameters";

/** The user's prices are meant as they stand. */
function unscaled({ price }: Values): ParameterChange[] {
  return price.multiplier === 1 ? [] : [{ path: "price.multiplier", value: 1 }];
}

function fromTree(nodes: TreeNode[], values: Values): ParameterChange[] {
  const horizon = nodes.reduce((last, { year }) => Math.max(last, year), 1);
  const plain = nodes.map(({ id, parent, year, probability, price }) => ({
    id,
    parent,
    year,
    probability,
    price,
  }));
  return [
    { path: "uncertainty", value: { kind: "given", nodes: plain } },
    ...(horizon === values.horizon ? [] : [{ path: "horizon", value: horizon }]),
    ...unscaled(values),
  ];
}

function fromPaths(paths: number[][], leaves: number, values: Values): ParameterChange[] {
  const years = paths[0]?.length ?? 0;
  if (years < 2 || years > MOST_YEARS)
    throw InputError.at(
      "paths",
      `A path must have a price for each of 2 to ${MOST_YEARS} years, not ${years}.`,
    );
  for (const [index, path] of paths.entries()) {
    if (path.length !== years)
      throw InputError.at(
        "paths",
        `Path ${index + 1} has ${path.length} prices, but the first has ${years}.`,
      );
    const date = path.findIndex((price) => !Number.isFinite(price) || price < 0);
    if (date >= 0)
      throw InputError.at(
        "paths",
        `Path ${index + 1} has ${path[date]} in year ${date + 1}, but a price must be 0 or more.`,
      );
  }
  if (!Number.isInteger(leaves) || leaves < 1 || leaves > paths.length)
    throw InputError.at(
      "leaves",
      `Must be a whole number from 1 to the number of paths, ${paths.length}, not ${leaves}.`,
    );
  const schedule = nodeSchedule(leaves, years, values.coppice.lastPlantingYear);
  if (schedule.reduce((sum, count) => sum + count) > MOST_GIVEN_NODES)
    throw InputError.at(
      "leaves",
      `${leaves} leaves would make more than ${MOST_GIVEN_NODES} nodes. Choose fewer.`,
    );
  const byDate = schedule.map((_, date) => Float64Array.from(paths, (path) => path[date]!));
  return fromTree(buildTree(byDate, schedule).nodes, values);
}

export const ownPrices: OwnPrices<Values> = { fromTree, fromPaths };

export const priceProcess: PriceProcess<Values> = {
  process: "log-ou",
  label: "Biomass price",
  unit: "EUR/t",
  changes: ({ logMean, reversion, volatility, last }, values) => [
    { path: "price.start", value: last },
    { path: "price.logMean", value: logMean },
    { path: "price.reversion", value: reversion },
    { path: "price.volatility", value: volatility },
    ...unscaled(values),
    // A given tree would ignore the fitted process.
    ...(values.uncertainty.kind === "given" ? [{ path: "uncertainty", value: { kind: "tree" } }] : []),
  ],
};
