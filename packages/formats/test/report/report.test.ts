import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import readXlsxFile from "read-excel-file/node";
import { expect, it } from "vitest";
import { writeIamc, writeReport, writeResults } from "../../src";
import { textOf } from "../files";
import { run } from "../run";

const runs = [run, { ...run, label: "Other" }];
const about = { title: "Two runs", provenance: [["Exported by", "Owner"]] };
const [metric] = run.result.metrics;

it("writes results as one tidy table, in which formulas stay text and negative numbers stay numbers", async () => {
  const rows = parse(textOf(await writeResults(runs, "csv", about)), { columns: true });
  expect(new Set(rows.map(({ scenario }) => scenario))).toEqual(new Set(["'=1+1", "Other"]));
  const metrics = rows.filter(({ kind, scenario }) => kind === "metric" && scenario === "Other");
  expect(metrics.map(({ value }) => (value === "" ? null : Number(value)))).toEqual(
    run.result.metrics.map(({ value }) => value),
  );
  expect(rows.every(({ value }) => Number.isFinite(Number(value)))).toBe(true);
});

it("writes a workbook with units, provenance and no formula", async () => {
  const { bytes } = await writeResults(runs, "xlsx", about);
  const sheets = await readXlsxFile(Buffer.from(bytes));
  expect(sheets[0].data[1].slice(0, 4)).toEqual(["=1+1", metric.key, metric.label, metric.value]);
  expect(sheets.at(-1)).toMatchObject({
    sheet: "Provenance",
    data: expect.arrayContaining([["Exported by", "Owner"]]),
  });
  for (const part of Object.values(unzipSync(bytes))) expect(strFromU8(part)).not.toMatch(/<f[ >]/);
});

it("writes any tables, even with names that no sheet may have", async () => {
  const table = {
    key: "a",
    label: "Costs: [a/b] in a very long title indeed",
    columns: [{ key: "cost", label: "Cost", unit: "EUR" }],
    rows: [[-2], ["-"]],
  };
  const report = { title: "Study", tables: [table, { ...table, key: "b" }], provenance: [] };
  const sheets = await readXlsxFile(Buffer.from((await writeReport(report, "xlsx")).bytes));
  expect(sheets.map(({ sheet }) => sheet)).toEqual([
    "Costs a b in a very long title",
    "Costs a b in a very long titl 2",
    "Provenance",
  ]);
  expect(sheets[0].data).toEqual([["Cost (EUR)"], [-2], ["-"]]);
  expect(textOf(await writeReport({ ...report, tables: [table] }, "csv"))).toBe("cost (EUR)\n-2\n'-\n");
  expect(textOf(await writeReport(report, "csv"))).toContain("b,1,cost,Cost,EUR,-2,\n");
  expect(JSON.parse(textOf(await writeReport(report, "json"))).tables.b.rows).toEqual([
    { cost: -2 },
    { cost: "-" },
  ]);
});

it("writes IAMC with whole years and no duplicate row", async () => {
  const months = Array.from({ length: 31 }, (_, month) => month);
  const series = [
    { key: "a", label: "A|B", unit: "EUR", x: months, y: months, time: { step: "month", first: 0 } },
    { key: "b", label: "A|B", unit: "", x: [1, 2], y: [null, 7], time: { step: "year", first: 1 } },
    { key: "c", label: "Not over time", unit: "", x: [1], y: [1] },
  ];
  const result = { ...run.result, series, charts: [{ title: "Wealth", series: ["a", "b"] }] };
  expect(
    textOf(await writeIamc([{ ...run, label: "Base", result }], { startYear: 2030 })).split("\n"),
  ).toEqual([
    "Model,Scenario,Region,Variable,Unit,2030,2031,2032",
    "Hedgerow risk-adjusted-npv,Base,World,Wealth|A/B,EUR,0,12,24",
    "Hedgerow risk-adjusted-npv,Base,World,Wealth|A/B (2),dimensionless,,7,",
    "",
  ]);
  await expect(writeIamc([run], { startYear: 25 })).rejects.toThrow(/startYear/);
});
