import { type Calibration, type FittedSeries, factsOf, type ProcessKind, pointAt } from "@hedgerow/formats";
import { displayUnit, formatNumber, isFraction } from "@hedgerow/solver";
import { columns } from "./text";

export const PROCESSES: Record<ProcessKind, string> = {
  "log-ou": "Mean reversion of the log price",
  gbm: "Geometric Brownian motion",
  ou: "Mean reversion of the price itself",
};

function seriesAsJson({ fit, history, last, warnings }: FittedSeries): object {
  const { step, stepsPerYear, prices, file, sheet, column, where, unit, currency, leftOut, notes } = history;
  const span = {
    observations: prices.length,
    from: pointAt(history, 0).date,
    to: last.date,
    lastPrice: last.price,
  };
  const read = {
    file,
    sheet: sheet ?? null,
    column,
    where,
    unit: unit ?? null,
    currency: currency ?? null,
    leftOut,
  };
  return { ...fit, step, stepsPerYear, ...span, ...read, notes, warnings };
}

export function calibrationAsJson(calibration: Calibration): object {
  const { second, correlation } = calibration;
  return { ...seriesAsJson(calibration), ...(second && { second: seriesAsJson(second), correlation }) };
}

function seriesAsText(series: FittedSeries): string[] {
  const { fit, history, estimates, last, warnings } = series;
  const rows = estimates.map(({ label, unit, value, standardError }) => {
    const shown = (amount: number): string =>
      isFraction(unit) ? (100 * amount).toFixed(3) : amount.toFixed(5);
    return [label, shown(value), displayUnit(unit), `standard error ${shown(standardError)}`];
  });
  const span = `from ${pointAt(history, 0).date} to ${last.date}`;
  return [
    `${PROCESSES[fit.process]}, fitted to ${history.prices.length} prices (${history.stepLabel.toLowerCase()}) ${span}. The last is ${Number(last.price.toPrecision(10))}.`,
    columns(rows, ["left", "right"]),
    columns(factsOf(series).map(({ label, value }) => [label, value])),
    [
      ...history.leftOut.map(({ places, reason }) => `Left out: ${places} (${reason}).`),
      ...history.notes.map((note) => `Note: ${note}`),
      ...warnings.map((warning) => `Warning: ${warning}`),
    ].join("\n"),
  ];
}

export function calibrationAsText(calibration: Calibration): string {
  const { second, correlation } = calibration;
  const sections = [
    ...seriesAsText(calibration),
    ...(second ? ["The second series", ...seriesAsText(second)] : []),
    correlation &&
      `The correlation of their shocks is ${correlation.value.toFixed(4)}, with a standard error of ${correlation.standardError.toFixed(4)}, over ${formatNumber(correlation.pairs)} steps.`,
  ];
  return sections.filter(Boolean).join("\n\n");
}
