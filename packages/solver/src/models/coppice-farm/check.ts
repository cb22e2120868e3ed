import { findTreeFaults } from "@hedgerow/stochastic/trees";
import { formatExact, formatNumber, formatQuantity, type Issue } from "../../parameters";
import { mostFocusArea } from "./crops";
import type { Values } from "./parameters";
import { yieldAfter } from "./plot";
import { effortFor, MOST_BYTES } from "./solving/method";

const ROUNDING = 1e-9;
/** In t/ha. The growth rule is exponential, and far beyond this it swamps every other number. */
const MOST_YIELD = 1e6;

function* farmIssues({ farm, policy }: Values): Generator<Issue> {
  const plotted = farm.plots.reduce((sum, area) => sum + area, 0);
  if (plotted > farm.land + ROUNDING)
    yield {
      path: "farm.plots",
      message: `The plots add up to ${formatExact(plotted)} ha, but the farm has only ${formatExact(farm.land)} ha (farm.land).`,
    };
  const required = policy.efaShare * farm.land;
  const most = mostFocusArea(farm);
  if (required > most + ROUNDING)
    yield {
      path: "policy.efaShare",
      message:
        `The farm cannot meet its EFA share: it needs ${formatExact(required)} ha of ecological focus area from year 1, ` +
        `but its crops can give at most ${formatNumber(most)} ha with its land and labour. ` +
        "Lower the share, raise farm.labour, or give a crop an EFA weight.",
    };
  for (const [index, { name }] of farm.crops.entries())
    if (farm.crops.findIndex((crop) => crop.name === name) < index)
      yield { path: `farm.crops.${index}.name`, message: `Two crops are named "${name}".` };
}

function* coppiceIssues({ coppice, horizon }: Values): Generator<Issue> {
  for (const key of ["maxInterval", "maxAge"] as const)
    if (coppice[key] < coppice.minInterval)
      yield {
        path: `coppice.${key}`,
        message: `Must be at least the shortest harvest interval, ${coppice.minInterval} years (coppice.minInterval), not ${coppice[key]}.`,
      };
  const longest = Math.min(coppice.maxInterval, coppice.maxAge, horizon - 1);
  if (yieldAfter(coppice, longest) > MOST_YIELD)
    yield {
      path: "coppice.maxInterval",
      message: `After ${longest} years the growth rule gives over ${formatQuantity(MOST_YIELD, "t/ha")}. Shorten the interval, or lower coppice.growthMultiplier.`,
    };
}

function* uncertaintyIssues({ uncertainty, horizon, method, riskAversion }: Values): Generator<Issue> {
  if (uncertainty.kind === "tree" && uncertainty.leaves > uncertainty.paths)
    yield {
      path: "uncertainty.leaves",
      message: `A tree cannot have more leaves (${uncertainty.leaves}) than paths (${uncertainty.paths}, uncertainty.paths).`,
    };
  if (uncertainty.kind === "grid" && method === "milp")
    yield {
      path: "method",
      message: 'The mixed-integer programme needs a tree. On a price grid, choose "auto" or "dp".',
    };
  else if (riskAversion > 0 && method === "milp")
    yield {
      path: "method",
      message: 'The mixed-integer programme maximises a mean. With risk aversion, choose "auto" or "dp".',
    };
  if (uncertainty.kind !== "given") return;
  const faults = findTreeFaults(uncertainty.nodes);
  for (const { at, message } of faults)
    yield { path: at ? `uncertainty.nodes.${at.index}.${at.field}` : "uncertainty.nodes", message };
  const lastYear = uncertainty.nodes.reduce((last, { year }) => Math.max(last, year), 1);
  if (faults.length === 0 && lastYear !== horizon)
    yield {
      path: "uncertainty.nodes",
      message: `The tree ends in year ${lastYear}, but the horizon is ${horizon} years. They must agree.`,
    };
}

function* sizeIssues(values: Values): Generator<Issue> {
  const { method, bytes } = effortFor(values);
  if (bytes <= MOST_BYTES) return;
  const need = `would need about ${formatNumber(bytes / 2 ** 30)} GB of memory, and the limit is ${MOST_BYTES / 2 ** 30} GB`;
  const smaller = "fewer plots, planting years or harvest intervals";
  if (values.uncertainty.kind === "grid")
    yield {
      path: "farm.plots",
      message: `On a price grid these plots ${need}. Use ${values.method === "dp" && values.riskAversion === 0 ? 'the method "auto"' : "a scenario tree"}, or ${smaller}.`,
    };
  else if (values.method === "dp" && values.riskAversion === 0)
    yield { path: "method", message: `The dynamic programme ${need}. Choose "auto", or ${smaller}.` };
  else
    yield {
      path: values.uncertainty.kind === "tree" ? "uncertainty.leaves" : "uncertainty.nodes",
      message: `The ${method === "dp" ? "dynamic" : "mixed-integer"} programme ${need}. Use a smaller tree, or ${smaller}.`,
    };
}

export function check(values: Values): Issue[] {
  const issues = [...farmIssues(values), ...coppiceIssues(values), ...uncertaintyIssues(values)];
  return issues.length > 0 ? issues : [...sizeIssues(values)];
}
