import {
  type InvestorFigures,
  type MetricDefinitions,
  type Model,
  modelInCurrency,
  schemaOf,
  type Table,
  type TableColumn,
} from "../contract";
import {
  drawsOf,
  findParameter,
  groupName,
  type JsonObject,
  metricFor,
  type Population,
  populationOf,
  rowsOf,
} from "../parameters";
import { addsUpOf } from "./adding";
import { investorName, investorsOf } from "./investors";

const column = (key: string, label: string, unit = ""): TableColumn => ({ key, label, unit });

function figureColumns(model: Model, metrics: MetricDefinitions): TableColumn[] {
  const gain = metrics[addsUpOf(model).gain ?? "privateValue"]!;
  return [
    column("uptake", metrics.uptake.label, metrics.uptake.unit),
    column("publicCost", "Support received", metrics.publicCost.unit),
    column("gain", gain.label, gain.unit),
  ];
}

/** The places of each group's investors, with groups in the order of their first rows. */
export function placesByGroup(population: Population): Map<string, number[]> {
  const draws = drawsOf(population);
  const groups = new Map<string, number[]>();
  for (const [row, { group }] of rowsOf(population).entries()) {
    const places = groups.get(group) ?? groups.set(group, []).get(group)!;
    for (let draw = 0; draw < draws; draw++) places.push(row * draws + draw);
  }
  return groups;
}

/** `metrics` are the population's. */
export function groupTable(
  model: Model,
  metrics: MetricDefinitions,
  population: Population,
  figures: InvestorFigures,
): Table {
  const totalOver = (places: Iterable<number>, amounts?: number[]): number => {
    let sum = 0;
    for (const place of places) sum += figures.count[place]! * (amounts?.[place] ?? 1);
    return sum;
  };
  const cost = totalOver(figures.count.keys(), figures.publicCost);
  return {
    key: "groups",
    label: "By group",
    note: "Totals over each group. The number who invest is an expected number.",
    columns: [
      column("group", "Group"),
      column("count", "Count"),
      column("investing", "Who invest"),
      ...figureColumns(model, metrics),
      column("shareOfCost", "Share of the support", "fraction"),
    ],
    rows: [...placesByGroup(population)].map(([group, places]) => [
      groupName(group),
      Number(totalOver(places).toPrecision(12)),
      ...[figures.chance, figures.uptake, figures.publicCost, figures.gain].map((amounts) =>
        totalOver(places, amounts),
      ),
      cost > 0 ? totalOver(places, figures.publicCost) / cost : null,
    ]),
  };
}

/** A line for each draw of each row of a run's population, from the run's `investors`. */
export function investorTable(given: Model, values: JsonObject, figures: InvestorFigures): Table {
  const [schema, population] = [schemaOf(given), populationOf(values)];
  const rows = rowsOf(population);
  const single = modelInCurrency(given, {});
  const metrics = Object.entries(single.metrics).map(([key, metric]) => [
    key,
    metricFor(schema, values, metric),
  ]);
  const drawn = population.spread.map(({ path }) => findParameter(schema, values, path)!);
  return {
    key: "investors",
    label: "By investor",
    note: "Figures are for one investor. Multiply them by the count for the line's part in the totals.",
    columns: [
      column("name", "Name"),
      column("group", "Group"),
      column("count", "Count"),
      ...drawn.map(({ path, label, unit }) => column(`parameters.${path}`, label, unit)),
      column("chance", "Chance of investing", "fraction"),
      ...figureColumns(single, Object.fromEntries(metrics) as MetricDefinitions),
    ],
    rows: investorsOf(given, values)().map((investor, place) => [
      investorName(population, place),
      groupName(rows[investor.row]!.group),
      investor.count,
      ...investor.drawn,
      ...[figures.chance, figures.uptake, figures.publicCost, figures.gain].map((amounts) => amounts[place]!),
    ]),
  };
}
