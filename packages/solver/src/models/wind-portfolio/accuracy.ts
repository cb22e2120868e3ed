import { type CrossCheck, type MetricValue, withMethodErrors } from "../../contract";
import { appraise } from "./market/break-even";
import { Market } from "./market/market";
import type { WindValues } from "./parameters";
import type { Figures } from "./report/metrics";

/**
 * A plan's tree holds every branch that the simulation can take, and the look-ahead is how the investor behaves.
 * So the one approximation is a tail of one node.
 */
export function finerMethod({ tail }: WindValues): CrossCheck | undefined {
  if (tail !== "1-node") return undefined;
  return {
    key: "seasons",
    label: "Check with a tail of 12 nodes",
    help: "Values each farm with its seasons, which is exact.",
    changes: [{ path: "tail", value: "12-nodes" }],
  };
}

/** The figures that are summed over the tail get their distance from the exact sum. */
export function measureErrors(values: WindValues, figures: Figures): Record<keyof Figures, MetricValue> {
  if (values.countries.length === 0) return figures;
  const exact = finerMethod(values) && appraise(new Market({ ...values, tail: "12-nodes" }), 0);
  return withMethodErrors(figures, (key, value) => {
    if (key !== "farmValue" && key !== "breakEvenTariff") return undefined;
    return exact ? Math.abs(value - ((key === "farmValue" ? exact.value : exact.breakEvenTariff) ?? 0)) : 0;
  });
}
