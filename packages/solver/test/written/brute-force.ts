import { createStream } from "@hedgerow/stochastic/random";

// Random small models, each as a text and as plain functions, and a solver that shares nothing with the engine:
// it recurses over every history of a tree, and merges nothing but equal arguments.

type Scene = { year: number; age: number; stock: number; mood: number; price: number; size: number };
type Formula = [text: string, value: (scene: Scene) => number];

export function randomModel(seed: number, volatility: number) {
  const stream = createStream(seed, "model");
  const below = (count: number) => Math.floor(stream.uniform() * count);
  const pick = <Item>(...items: Item[]) => items[below(items.length)]!;
  const amount = (): Formula => {
    const [a, b, c] = [0, 0, 0].map(() => Math.round(stream.normal() * 300) / 100) as [
      number,
      number,
      number,
    ];
    return pick<Formula>(
      [`${a} * (price - 1) + ${b}`, (at) => a * (at.price - 1) + b],
      [`${a} * stock + ${b} * year + ${c} * price`, (at) => a * at.stock + b * at.year + c * at.price],
      [`if(mood == "good", ${a}, ${b} * price)`, (at) => (at.mood === 0 ? a : b * at.price)],
      [`if(age < 1, ${a}, ${b}) + max(price, 1.1)`, (at) => (at.age < 1 ? a : b) + Math.max(at.price, 1.1)],
      [`${a} * age + if(price > 0.9137, ${b}, 0)`, (at) => a * at.age + (at.price > 0.9137 ? b : 0)],
      ["0", () => 0],
    );
  };
  const condition = () =>
    pick<Formula>(
      ["true", () => 1],
      ["year <= 1", (at) => Number(at.year <= 1)],
      ['age >= 1 or mood == "bad"', (at) => Number(at.age >= 1 || at.mood === 1)],
      ["stock < 2 and price > 1.0713", (at) => Number(at.stock < 2 && at.price > 1.0713)],
    );
  const change = () =>
    pick<Formula>(
      ["stock", (at) => at.stock],
      ["min(2, stock + 1)", (at) => Math.min(2, at.stock + 1)],
      ['if(mood == "bad", 0, stock)', (at) => (at.mood === 1 ? 0 : at.stock)],
    );
  const states = [0, 1, 2].map((index) => ({
    cash: amount(),
    support: amount(),
    final: amount(),
    next: change(),
    lasts: index > 0 ? pick(undefined, 1, 1.5) : undefined,
    successor: below(3),
  }));
  const moves = [0, 1, below(3), below(3)].map((from, index) => ({
    from,
    to: index < 2 ? from + 1 : pick(undefined, 0, 1, 2),
    when: condition(),
    cash: amount(),
    support: amount(),
    set: change(),
    sizes: pick([1], [0.5, 2]),
    uptake: pick(0, 1, 1),
  }));
  const stepsPerYear = pick(1, 2);
  return {
    states,
    moves,
    stepsPerYear,
    steps: 3,
    rate: 0.07,
    aversion: pick(0, 0, 0.15),
    volatility,
    toBad: 0.4,
    toGood: pick(0, 0.7),
  };
}

type Model = ReturnType<typeof randomModel>;

export function keysOf({
  states,
  moves,
  stepsPerYear,
  steps,
  rate,
  aversion,
  volatility,
  toBad,
  toGood,
}: Model) {
  return {
    years: steps / stepsPerYear,
    stepsPerYear,
    discountRate: rate,
    riskAversion: aversion,
    uncertain: {
      price: { process: "ou", start: 1, mean: 1.2, reversion: 0.3, volatility },
      mood: {
        process: "regimes",
        regimes: ["good", "bad"],
        rates: { good: { bad: toBad }, bad: { good: toGood } },
      },
    },
    memory: { stock: 0 },
    states: Object.fromEntries(
      states.map(({ cash, support, final, next, lasts, successor }, index) => [
        `s${index}`,
        {
          ...{ cash: cash[0], support: support[0], final: final[0], next: { stock: next[0] } },
          // biome-ignore lint/suspicious/noThenProperty: it is the language's key, and no function.
          ...(lasts && { lasts, then: `s${successor}` }),
        },
      ]),
    ),
    moves: Object.fromEntries(
      moves.map(({ from, to, when, cash, support, set, sizes, uptake }, index) => [
        `m${index}`,
        {
          ...{
            from: `s${from}`,
            to: to === undefined ? to : `s${to}`,
            when: when[0],
            choose: { size: sizes },
          },
          ...{
            cash: `size * (${cash[0]}) - size ^ 2`,
            support: support[0],
            set: { stock: set[0] },
            uptake: `${uptake} * size`,
          },
        },
      ]),
    ),
  };
}

const CELLS = 701;

/** The price lives on fine cells, and moves to each with the normal density. */
export function bruteForce(model: Model, allows = (_step: number, _from: number, _to?: number) => true) {
  const { states, moves, stepsPerYear, steps, rate, aversion, volatility, toBad, toGood } = model;
  const length = 1 / stepsPerYear;
  const keep = Math.exp(-0.3 * length);
  const shock = volatility * Math.sqrt((1 - keep ** 2) / 0.6);
  const cells = volatility === 0 ? 1 : CELLS;
  const offsets = (step: number) =>
    step === 0 || cells === 1
      ? [0]
      : Array.from(
          { length: cells },
          (_, cell) => ((cell + 0.3 * step) / (cells - 1) - 0.5) * 14 * volatility,
        );
  const chances = Array.from({ length: steps }, (_, step) => {
    const later = Float64Array.from(offsets(step + 1));
    return offsets(step).map((offset) => {
      const weights = later.map((to) =>
        cells === 1 ? 1 : Math.exp(-0.5 * ((to - keep * offset) / shock) ** 2),
      );
      const total = weights.reduce((sum, weight) => sum + weight);
      return weights.map((weight) => weight / total);
    });
  });
  const switched = -Math.expm1(-(toBad + toGood) * length) / (toBad + toGood);
  const toOther = [toBad * switched, toGood * switched];
  const remembered = <Keys extends number[], Value>(work: (...keys: Keys) => Value) => {
    const known = new Map<string, Value>();
    return (...keys: Keys) => known.get(`${keys}`) ?? known.set(`${keys}`, work(...keys)).get(`${keys}`)!;
  };
  const sceneAt = (step: number, age: number, stock: number, mood: number, offset: number): Scene => ({
    ...{ year: step * length, age: age * length, stock, mood, size: 0 },
    price: 1.2 - 0.2 * keep ** step + offset,
  });

  // Each gives, by cell: value, public cost, uptake, the chance of investing, and that chance times the year.
  const stay = remembered(
    (step: number, state: number, age: number, stock: number, mood: number): number[][] => {
      const { cash, support, final, next, lasts, successor } = states[state]!;
      const discount = (1 + rate) ** (-step * length);
      const scenes = offsets(step).map((offset) => sceneAt(step, age, stock, mood, offset));
      if (step === steps) return scenes.map((scene) => [discount * final[1](scene), 0, 0, 0, 0]);
      const ends = lasts !== undefined && (age + 1) * length >= lasts;
      const [same, other] = [mood, 1 - mood].map((later) =>
        choose(step + 1, ends ? successor : state, ends ? 0 : age + 1, next[1](scenes[0]!), later),
      );
      const later = [0, 1, 2, 3, 4].map((part) => {
        const felt = (amount: number) => (part === 0 && aversion > 0 ? Math.exp(-aversion * amount) : amount);
        return Float64Array.from(
          same!,
          (own, cell) =>
            (1 - toOther[mood]!) * felt(own[part]!) + toOther[mood]! * felt(other![cell]![part]!),
        );
      });
      return scenes.map((scene, cell) => {
        const weights = chances[step]![cell]!;
        const [mean, cost, ...rest] = later.map((row) => {
          let sum = 0;
          for (let to = 0; to < cells; to++) sum += weights[to]! * row[to]!;
          return sum;
        });
        const paid = discount * length * support[1](scene);
        const value = aversion > 0 ? -Math.log(mean!) / aversion : mean!;
        return [value + paid + discount * length * cash[1](scene), cost! + paid, ...rest];
      });
    },
  );
  const choose = remembered(
    (step: number, state: number, age: number, stock: number, mood: number): number[][] => {
      const discount = (1 + rate) ** (-step * length);
      const best = [...stay(step, state, age, stock, mood)];
      const scenes = offsets(step).map((offset) => sceneAt(step, age, stock, mood, offset));
      for (const { from, to, when, cash, support, set, sizes, uptake } of moves) {
        if (from !== state || !allows(step, from, to)) continue;
        const after = stay(step, to ?? state, to === undefined ? age : 0, set[1](scenes[0]!), mood);
        for (const [cell, scene] of scenes.entries()) {
          for (const size of when[1](scene) ? sizes : []) {
            const [value, cost, taken, ...first] = after[cell]!;
            const paid = discount * support[1](scene);
            const total = value! + paid + discount * (size * cash[1](scene) - size ** 2);
            if (total > best[cell]![0]! + 1e-10)
              best[cell] = [
                total,
                cost! + paid,
                taken! + uptake * size,
                ...(uptake > 0 ? [1, scene.year] : first),
              ];
          }
        }
      }
      return best;
    },
  );
  const [privateValue, publicCost, uptake, investmentChance, years] = choose(0, 0, 0, 0, 0)[0] as [
    number,
    number,
    number,
    number,
    number,
  ];
  return {
    privateValue,
    publicCost,
    uptake,
    investmentChance,
    meanWait: investmentChance > 0 ? years / investmentChance : null,
  };
}
