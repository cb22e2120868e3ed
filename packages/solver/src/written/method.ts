import type { CrossCheck } from "../contract";
import type { Issue, JsonObject, ParameterChange } from "../parameters";
import { MOST_GRID_PROCESSES, MOST_PROCESSES } from "./limits";
import { type Method, MOST_FINENESS, numericsOf } from "./parameters";
import type { Setting } from "./problem/setting";

const randomCount = ({ diffusions }: Setting): number =>
  diffusions.filter(({ volatility }) => volatility > 0).length;

export function methodFor(setting: Setting, values: JsonObject): Method {
  const { method } = numericsOf(values);
  if (method !== "auto") return method;
  return randomCount(setting) <= MOST_GRID_PROCESSES ? "grid" : "simulation";
}

/** Why a method cannot solve the model, if it cannot. */
export function objectionTo(method: Method, setting: Setting): Issue | undefined {
  const count = randomCount(setting);
  if (count > MOST_PROCESSES) {
    const message = `The model has ${count} continuous processes with some volatility, and the most is ${MOST_PROCESSES}.`;
    return { path: "uncertain", message };
  }
  if (method === "grid" && count > MOST_GRID_PROCESSES) {
    const message = `The grid takes up to ${MOST_GRID_PROCESSES} continuous processes, and the model has ${count}. Choose "simulation".`;
    return { path: "numerics.method", message };
  }
  if (method === "simulation" && setting.riskAversion > 0) {
    const way =
      count > MOST_GRID_PROCESSES
        ? `keep to ${MOST_GRID_PROCESSES} continuous processes, for the grid`
        : 'choose "grid"';
    return {
      path: "numerics.method",
      message: `Simulation cannot take risk aversion. Set riskAversion to 0, or ${way}.`,
    };
  }
  return undefined;
}

export function crossChecksFor(setting: Setting, values: JsonObject): CrossCheck[] {
  const other = methodFor(setting, values) === "grid" ? "simulation" : "grid";
  if (objectionTo(other, setting)) return [];
  const changes = [{ path: "numerics.method", value: other }];
  return other === "grid"
    ? [
        {
          key: other,
          label: "Check against the grid",
          help: "Solves the same model without sampling error.",
          changes,
        },
      ]
    : [
        {
          key: other,
          label: "Check by simulation",
          help: "Solves the same model by regression Monte Carlo. The values should agree within the standard errors.",
          changes,
        },
      ];
}

/** On the templates, this grid moves uptake by under 3 %. At a third of the usual fineness it moves by 7 %. */
const COARSE = { fineness: 0.5, paths: 1000 };

export function coarserNumerics(values: JsonObject): ParameterChange[] {
  const { fineness, paths } = numericsOf(values);
  return [
    { path: "numerics.fineness", value: Math.min(fineness, COARSE.fineness) },
    { path: "numerics.paths", value: Math.min(paths, COARSE.paths) },
  ];
}

export function finerGrid(setting: Setting, values: JsonObject): CrossCheck | undefined {
  const { fineness } = numericsOf(values);
  if (methodFor(setting, values) !== "grid" || randomCount(setting) === 0 || fineness >= MOST_FINENESS)
    return undefined;
  return {
    key: "finer",
    label: "Solve on a finer grid",
    help: "Puts the grid's points twice as close, which makes the error of the method several times smaller.",
    changes: [{ path: "numerics.fineness", value: Math.min(MOST_FINENESS, 2 * fineness) }],
  };
}
