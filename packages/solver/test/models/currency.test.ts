import { describe, expect, it } from "vitest";
import {
  convertChanges,
  convertScenario,
  createLocalContext,
  currencyOf,
  defaultsOf,
  diffParameters,
  findParameter,
  listParameters,
  modelInCurrency,
  models,
  resolveParameters,
  schemaOf,
  solve,
} from "../../src";
import { supported } from "./supported";

const context = createLocalContext();
const [farm, , wind] = models;

function expectScaled(scaled, plain, factor, what) {
  if (plain === null) expect(scaled, what).toBeNull();
  else expect(Math.abs(scaled / factor - plain), what).toBeLessThanOrEqual(1e-6 * Math.abs(plain) + 1e-7);
}

describe.each(supported)("$id by $method", ({ model, values }) => {
  it("scales its money results with all money, names the currency, and decides the same", async () => {
    const plain = await solve(model, values, context);
    expect(plain.metrics.find(({ key }) => key === "publicCost").value).toBeGreaterThan(0);
    for (const [currency, rate] of [
      ["IDR", 20_000],
      ["KWD", 0.0001],
    ]) {
      const result = await solve(model, convertScenario(model, values, { currency, rate }), context);
      const factorOf = ({ unit }) => (unit.includes(values.currency) ? rate : 1);
      for (const [at, metric] of plain.metrics.entries())
        expectScaled(result.metrics[at].value, metric.value, factorOf(metric), metric.key);
      // Histograms of money choose round bins of their own.
      for (const [at, series] of plain.series.entries())
        if (!series.xUnit.includes(values.currency))
          for (const [point, y] of series.y.entries())
            expectScaled(result.series[at].y[point], y, factorOf(series), series.key);
      expect(result.tree?.decisions).toEqual(plain.tree?.decisions);
      expect(result.diagnostics.warnings).toHaveLength(plain.diagnostics.warnings.length);
      expect(JSON.stringify(result)).not.toMatch(/EUR|USD|euro|dollar/);
      expect(JSON.stringify(result)).toContain(currency);
    }
  });
});

describe.each(models)("$id in another currency", (model) => {
  const defaults = defaultsOf(model);
  const large = convertScenario(model, defaults, { currency: "IDR", rate: 20_000 });

  it("names it in every unit and help text, and keeps each value at its place on its slider", () => {
    const before = listParameters(schemaOf(model), defaults);
    for (const [at, { schema, value, path }] of listParameters(schemaOf(model), large).entries()) {
      expect(`${schema.title} ${schema.description} ${schema.unit}`).not.toContain(defaults.currency);
      if (!schema.explore || typeof value !== "number") continue;
      const place = ([low, high], value) => (value - low) / (high - low);
      expect(place(schema.explore, value), path).toBeCloseTo(
        place(before[at].schema.explore, before[at].value),
        1,
      );
    }
    expect(modelInCurrency(model, large).metrics.publicCost.unit).toContain("IDR");
    expect(schemaOf(model, defaults)).toBe(schemaOf(model));
  });

  it("takes large amounts under its own currency's name too", () => {
    expect(() => resolveParameters(model, { ...large, currency: defaults.currency })).not.toThrow();
  });

  it("converts nothing when only the currency is set", () => {
    const values = resolveParameters(model, { currency: "HUF" });
    expect(diffParameters(schemaOf(model), defaults, values).map(({ path }) => path)).toEqual(["currency"]);
    expect(currencyOf(schemaOf(model), values)).toBe("HUF");
  });
});

it("refuses a code that is no currency, and a rate that is none", () => {
  for (const currency of ["huf", "XYZ", "€", 3])
    expect(() => resolveParameters(farm, { currency })).toThrow(/^currency: .*ISO 4217/);
  const convert = (currency, rate) => () => convertScenario(farm, defaultsOf(farm), { currency, rate });
  expect(convert("HUF", 0)).toThrow(/^rate: .*1 EUR buys in HUF/);
  expect(convert("EUR", 2)).toThrow(/in EUR already/);
  expect(convert("FOO", 2)).toThrow(/ISO 4217/);
  const fixed = { ...farm, inconvertible: () => "A formula holds an amount." };
  expect(() => convertScenario(fixed, defaultsOf(farm), { currency: "HUF", rate: 400 })).toThrow(/A formula/);
});

it("takes one cost in forints, which it refuses in euros, and words its ranges in forints", () => {
  const given = { coppice: { plantingCost: 1_150_000 } };
  expect(() => resolveParameters(farm, given)).toThrow(/from 0 to 1,000,000 EUR\/ha/);
  const values = resolveParameters(farm, { ...given, currency: "HUF" });
  expect(findParameter(schemaOf(farm), values, "coppice.plantingCost").unit).toBe("HUF/ha");
  expect(() => resolveParameters(farm, values, [{ path: "coppice.plantingCost", value: -1 }])).toThrow(
    /HUF\/ha/,
  );
});

it("leaves a name that holds the declared code as the user wrote it", async () => {
  const given = { currency: "PLN", months: 1, paths: 1, countries: [{ name: "EUR zone (core)" }] };
  const { answer } = await solve(wind, resolveParameters(wind, given));
  expect(answer).toMatch(/in EUR zone \(core\) breaks even at a tariff of [\d.]+ PLN\/MWh/);
});

it.each([
  [
    farm,
    [
      { path: "policy", value: { plantingGrant: 500, efaWeight: 1 } },
      { path: "price.logMean", value: 4 },
    ],
  ],
  [farm, [{ path: "uncertainty.kind", value: "given" }]],
  [wind, [{ path: "countries", value: [{ name: "Poland", tariff: 95 }] }]],
  [wind, [{ path: "investor.shortfall.probability", value: 0.1 }]],
])(
  "a converted variant is the variant converted, defaults that it brings in included (%#)",
  (model, changes) => {
    const conversion = { currency: "HUF", rate: 395.2 };
    const values = defaultsOf(model);
    const converted = convertChanges(schemaOf(model), values, changes, conversion);
    expect(resolveParameters(model, convertScenario(model, values, conversion), converted)).toEqual(
      convertScenario(model, resolveParameters(model, values, changes), conversion),
    );
  },
);
