function multiply(left: number[][], right: number[][]): number[][] {
  return left.map((row) =>
    row.map((_, column) => row.reduce((sum, entry, inner) => sum + entry * right[inner]![column]!, 0)),
  );
}

const TERMS = 18;

/**
 * exp(Q time), for the generator with these rates off its diagonal. By uniformisation and squaring, which
 * add no negative term, so a change that cannot happen has a chance of exactly 0.
 */
export function regimeChances(rates: number[][], time: number): number[][] {
  const leaving = rates.map((row, from) =>
    row.reduce((sum, rate, to) => (to === from ? sum : sum + rate), 0),
  );
  const fastest = Math.max(...leaving);
  let power = rates.map((row, from) => row.map((_, to) => Number(from === to)));
  if (fastest === 0) return power;
  const squarings = Math.max(0, Math.ceil(Math.log2(fastest * time)));
  const jumps = (fastest * time) / 2 ** squarings;
  const jump = rates.map((row, from) =>
    row.map((rate, to) => (to === from ? 1 - leaving[from]! / fastest : rate / fastest)),
  );
  let chances = power;
  for (let term = 1; term <= TERMS; term++) {
    power = multiply(power, jump).map((row) => row.map((entry) => (entry * jumps) / term));
    chances = chances.map((row, from) => row.map((entry, to) => entry + power[from]![to]!));
  }
  const normalise = (row: number[]): number[] => {
    const total = row.reduce((sum, entry) => sum + entry);
    return row.map((entry) => entry / total);
  };
  chances = chances.map(normalise);
  for (let done = 0; done < squarings; done++) chances = multiply(chances, chances).map(normalise);
  return chances;
}
