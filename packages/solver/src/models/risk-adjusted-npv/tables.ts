import type { Table, TableColumn } from "../../contract";
import { formatExact, formatQuantity } from "../../parameters";
import { moneySize, type Values } from "./parameters";
import { INSTRUMENTS, supportValue, valuePerUnit } from "./support";
import { npvAtRate, type Valuation } from "./valuation";

/** In EUR/ha. Values are proportional to it, so a round figure serves every scenario. */
const REFERENCE_BUDGET = 1000;

export function constantLoadingLabel(loading: number): string {
  return `Constant loading of ${formatQuantity(loading, "fraction", formatExact)}`;
}

const moneyColumn = (key: string, label: string): TableColumn => ({ key, label, unit: "EUR/ha" });

function cashFlowTable({ flows }: Valuation): Table {
  return {
    key: "cashFlows",
    label: "Cash flows and risk loadings by year",
    note:
      "c is the margin's certainty equivalent over its expected value. A loading is empty in year 0 and " +
      "where c is not positive, and negative where the grower expects a loss.",
    columns: [
      { key: "year", label: "Year", unit: "" },
      moneyColumn("expectedMargin", "Expected margin"),
      { key: "variance", label: "Variance of the margin", unit: "(EUR/ha)²" },
      moneyColumn("riskPremium", "Risk premium"),
      { key: "c", label: "Certainty ratio c", unit: "factor" },
      { key: "loading", label: "Risk loading", unit: "fraction/year" },
      moneyColumn("payment", "Support"),
      moneyColumn("presentValue", "Present value"),
    ],
    rows: flows
      .filter((flow) => flow.year === 0 || flow.expectedMargin !== 0 || flow.variance > 0 || flow.payment > 0)
      .map((flow) => [
        flow.year,
        flow.expectedMargin,
        flow.variance,
        flow.riskPremium,
        flow.certaintyRatio,
        flow.loading,
        flow.payment,
        flow.presentValue,
      ]),
  };
}

function constantLoadingTable({ riskFreeRate, constantLoadings }: Values, valuation: Valuation): Table {
  return {
    key: "constantLoadings",
    label: "Net present value under each constant loading",
    note: "The error is what the constant loading adds to the value with year-by-year loadings.",
    columns: [
      { key: "loading", label: "Constant loading", unit: "fraction/year" },
      { key: "rate", label: "Discount rate", unit: "fraction/year" },
      moneyColumn("npv", "Net present value"),
      moneyColumn("error", "Error"),
    ],
    rows: constantLoadings.map((loading) => {
      const npv = npvAtRate(valuation.flows, riskFreeRate + loading);
      return [loading, riskFreeRate + loading, npv, npv - valuation.npv];
    }),
  };
}

function equalCostTable(values: Values, { lastYear }: Valuation): Table {
  const { riskFreeRate, constantLoadings } = values;
  const budget = REFERENCE_BUDGET * 10 ** Math.round(Math.log10(moneySize(values)));
  return {
    key: "equalCostSupport",
    label: `Three ways to spend ${formatQuantity(budget, "EUR/ha")}, and what each seems worth`,
    note:
      "Each design costs the state the same and, being certain, is worth that much to the grower. " +
      "A constant loading discounts it as if it were risky, so later support seems worth less.",
    columns: [
      { key: "design", label: "Design", unit: "" },
      moneyColumn("amount", "Each payment"),
      moneyColumn("value", "Year-by-year loadings"),
      ...constantLoadings.map((loading, index) =>
        moneyColumn(`valueAtLoading${index + 1}`, constantLoadingLabel(loading)),
      ),
    ],
    rows: INSTRUMENTS.map(({ key, label }) => {
      const amount = budget / valuePerUnit(key, lastYear, riskFreeRate);
      const worth = (loading: number): number => amount * valuePerUnit(key, lastYear, riskFreeRate + loading);
      return [label, amount, worth(0), ...constantLoadings.map(worth)];
    }),
  };
}

function closingTheGapTable(values: Values, { flows, lastYear, unsupportedNpv }: Valuation): Table {
  const { riskFreeRate, constantLoadings, policy } = values;
  const methods = [
    { label: "Year-by-year loadings", rate: riskFreeRate, npv: unsupportedNpv },
    ...constantLoadings.map((loading) => {
      const rate = riskFreeRate + loading;
      const npv = npvAtRate(flows, rate) - supportValue(policy, lastYear, rate);
      return { label: constantLoadingLabel(loading), rate, npv };
    }),
  ];
  return {
    key: "closingTheGap",
    label: "The support that each valuation calls for",
    note: "Each design alone brings the unsupported plantation to break even. Costs are at the risk-free rate.",
    columns: [
      { key: "method", label: "Valuation", unit: "" },
      { key: "design", label: "Design", unit: "" },
      moneyColumn("amount", "Each payment"),
      moneyColumn("publicCost", "Public cost"),
    ],
    rows: methods.flatMap(({ label: method, rate, npv }) =>
      INSTRUMENTS.map(({ key, label }) => {
        const amount = Math.max(-npv, 0) / valuePerUnit(key, lastYear, rate);
        return [method, label, amount, amount * valuePerUnit(key, lastYear, riskFreeRate)];
      }),
    ),
  };
}

export function tablesOf(values: Values, valuation: Valuation): Table[] {
  return [
    equalCostTable(values, valuation),
    closingTheGapTable(values, valuation),
    cashFlowTable(valuation),
    constantLoadingTable(values, valuation),
  ];
}
