import { expect, test } from "vitest";
import { markovGrid, shortfalls } from "../../src/grid";
import { type LogOu, momentsAt } from "../../src/processes";
import { normalCdf } from "../../src/statistics";
import { weightedMoments } from "../../src/trees";

const base: LogOu = { kind: "log-ou", start: 50, logMean: 3.92, reversion: 0.22, volatility: 0.28 };

test.each([{}, { start: 5 }, { reversion: 0, volatility: 0.1 }, { volatility: 0 }])(
  "the chain keeps the process's moments with %o",
  (change) => {
    const process = { ...base, ...change };
    const { values, transitions } = markovGrid(process, 23, (date) => (date < 4 ? 121 : 61));
    let masses = [1];
    for (const [date, rows] of transitions.entries()) {
      masses = values[date + 1].map((_, to) =>
        masses.reduce((sum, mass, from) => sum + mass * rows[from][to], 0),
      );
      const chain = weightedMoments(
        masses.map((probability, at) => ({ probability, price: values[date + 1][at] })),
      );
      const exact = momentsAt(process, date + 1);
      expect(chain.mean / exact.mean).toBeCloseTo(1, 3);
      expect(Math.abs(chain.standardDeviation - exact.standardDeviation)).toBeLessThan(0.001 * exact.mean);
    }
  },
);

test.each([22, 25, 31, 40, 55, 80])(
  "the expected shortfall below %d is that of Black and Scholes",
  (level) => {
    const process = { ...base, reversion: 0 };
    const { values, transitions } = markovGrid(process, 1, () => 31);
    const expected = shortfalls(values[1], level).reduce(
      (sum, short, at) => sum + short * transitions[0][0][at],
      0,
    );
    const below = Math.log(level / 50) / 0.28;
    const exact = level * normalCdf(below) - 50 * Math.exp(0.28 ** 2 / 2) * normalCdf(below - 0.28);
    expect(Math.abs(expected - exact)).toBeLessThan(0.01 * exact + 0.0002);
  },
);
