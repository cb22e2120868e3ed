interface Compared {
  metrics: { key: string; cells: { value: number | null }[] }[];
  possibleUptake?: number | null;
}

/** Of what is possible: an axis of uptake spans this much at least. */
const LEAST_SHARE = 0.05;
/** An axis of cost is stretched with that of uptake, but to no more than this sum. */
const SMALL_SUM = 100;

/** The least that the axes of uptake and cost span, so that a trifle is drawn as one. */
export function reachesOf({ metrics, possibleUptake }: Compared): Record<string, number> {
  const [uptake = 0, cost = 0] = ["uptake", "publicCost"].map((wanted) =>
    Math.max(
      0,
      ...(metrics.find(({ key }) => key === wanted)?.cells ?? []).map(({ value }) => Math.abs(value ?? 0)),
    ),
  );
  const least = LEAST_SHARE * (possibleUptake ?? 0);
  return { uptake: least, publicCost: uptake > 0 ? Math.min(SMALL_SUM, (cost * least) / uptake) : 0 };
}
