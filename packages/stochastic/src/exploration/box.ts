const PEEL = 0.05;
const FEWEST_CASES = 4;
/** A limit stays only if it adds this much to the score. */
const LEAST_GAIN = 0.02;

export interface BoxLimit {
  input: number;
  side: "above" | "below";
  /** The last value inside, and the first outside. Any threshold between them gives the same box. */
  inside: number;
  outside: number;
}

export interface Box {
  limits: BoxLimit[];
  /** The share of the cases of interest that it holds. */
  coverage: number;
  /** The share of its cases that are of interest. */
  density: number;
}

type Points = readonly (readonly number[])[];

/** One side of the box. Cases are inside while `sign × value` is at least `edge`. */
interface Face {
  input: number;
  sign: 1 | -1;
  edge: number;
}

/**
 * The box in which the cases of interest gather, by patient rule induction (PRIM, of Friedman and Fisher): peel off
 * the thin slice that raises the density most, again and again, then paste back. Of the boxes on the way it takes
 * the one where being inside correlates most with being of interest. Null where no limit does better than chance.
 */
export function findBox(points: Points, interesting: readonly boolean[]): Box | null {
  const all = [...points.keys()];
  const hits = (cases: readonly number[]): number => cases.filter((row) => interesting[row]).length;
  const wanted = hits(all);
  const total = all.length;
  if (wanted === 0 || wanted === total) return null;
  // A mean of coverage and density would favour the whole space wherever most cases are of interest.
  const scoreOf = (held: number, size: number): number =>
    (held * total - size * wanted) / Math.sqrt(size * (total - size) * wanted * (total - wanted)) || 0;
  const score = (cases: readonly number[]): number => scoreOf(hits(cases), cases.length);
  const height = (row: number, { input, sign }: Face): number => sign * points[row]![input]!;
  const within = (faces: readonly Face[]): number[] =>
    all.filter((row) => faces.every((face) => height(row, face) >= face.edge));

  let faces = points[0]!.flatMap((_, input) =>
    ([1, -1] as const).map((sign): Face => ({ input, sign, edge: Number.NEGATIVE_INFINITY })),
  );
  let best = { faces, score: score(all) };
  for (let cases = all; cases.length > FEWEST_CASES && hits(cases) < cases.length; ) {
    const peels = faces.flatMap((face) => {
      const heights = Float64Array.from(cases, (row) => height(row, face)).sort();
      const edge = heights.find((value) => value > heights[Math.ceil(PEEL * cases.length) - 1]!);
      if (edge === undefined) return [];
      const kept = cases.filter((row) => height(row, face) >= edge);
      const rise = hits(kept) / kept.length - hits(cases) / cases.length;
      return { face, edge, kept, merit: rise / (cases.length - kept.length) };
    });
    if (peels.length === 0) break;
    const peel = peels.reduce((most, other) => (other.merit > most.merit ? other : most));
    faces = faces.map((face) => (face === peel.face ? { ...face, edge: peel.edge } : face));
    cases = peel.kept;
    if (score(cases) > best.score) best = { faces, score: score(cases) };
  }

  // Pasting: each face in turn moves to its best place given the others, or goes where it adds too little.
  // The best of many limits fits noise too, so each must earn Foster and George's risk inflation penalty.
  const penalty = (2 * Math.log(faces.length * total)) / total;
  const toBeat = (without: number): number =>
    Math.max(without + LEAST_GAIN, Math.sqrt(Math.max(without, 0) ** 2 + penalty));
  faces = best.faces;
  for (let pass = 0; pass < 3; pass++) {
    for (const index of faces.keys()) {
      const face = faces[index]!;
      const cases = within(faces.toSpliced(index, 1)).sort((a, b) => height(b, face) - height(a, face));
      let [edge, highest, held] = [Number.NEGATIVE_INFINITY, toBeat(score(cases)), 0];
      for (let size = 1; size < cases.length; size++) {
        held += Number(interesting[cases[size - 1]!]);
        const last = height(cases[size - 1]!, face);
        if (last > height(cases[size]!, face) && scoreOf(held, size) > highest)
          [edge, highest] = [last, scoreOf(held, size)];
      }
      faces = faces.with(index, { ...face, edge });
    }
  }

  const limits = faces.flatMap((face, index): BoxLimit[] => {
    const beyond = within(faces.toSpliced(index, 1)).filter((row) => height(row, face) < face.edge);
    if (beyond.length === 0) return [];
    const nearest = beyond.reduce((most, row) => Math.max(most, height(row, face)), Number.NEGATIVE_INFINITY);
    const { input, sign, edge } = face;
    return [{ input, side: sign > 0 ? "above" : "below", inside: sign * edge, outside: sign * nearest }];
  });
  const cases = within(faces);
  return limits.length > 0 && score(cases) ** 2 > limits.length * penalty
    ? { limits, coverage: hits(cases) / wanted, density: hits(cases) / cases.length }
    : null;
}
