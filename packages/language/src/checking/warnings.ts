import type { ModelDefinition } from "../definition";
import { quoted } from "../reading/wording";
import type { Names } from "./names";

/** States that no chain of moves and endings leads to, whatever their conditions. */
export function warnOfUnreachableStates({ report }: Names, { states, moves }: ModelDefinition): void {
  const reached = new Set([states[0]!.name]);
  for (const name of reached) {
    const ends = states.find((state) => state.name === name)?.ends;
    if (ends) reached.add(ends.successor);
    for (const { from, to } of moves) if (to !== undefined && from.includes(name)) reached.add(to);
  }
  for (const { name, place } of states.filter((state) => !reached.has(state.name))) {
    const advice = "Add a move that leads to it, or delete it.";
    report.warn(
      { place, path: `states.${name}` },
      `The state ${quoted(name)} cannot be reached from ${quoted(states[0]!.name)}, the start. ${advice}`,
    );
  }
}

export function warnOfUnusedNames({ report, values, mentioned }: Names, model: ModelDefinition): void {
  const isUsed = (name: string): boolean =>
    mentioned.has(name) ||
    model.plans.some((plan) => plan.name === name && plan.activities.some((one) => mentioned.has(one.name)));
  const chosen = model.moves.flatMap((move) =>
    move.choose.map((one) => ({ ...one, path: `moves.${move.name}.choose.${one.name}` })),
  );
  for (const one of [...values.values(), ...chosen]) {
    if (one.path !== "" && !isUsed(one.name))
      report.warn(one, `No formula uses ${quoted(one.name)}, so it changes nothing. Use it, or delete it.`);
  }
  const added = new Set(
    [...model.states, ...model.moves].flatMap(({ tally }) => tally.map(({ name }) => name)),
  );
  for (const { name, place } of model.tallies.filter((tally) => !added.has(tally.name)))
    report.warn(
      { place, path: `tallies.${name}` },
      `Nothing adds to the tally ${quoted(name)}. Give a state or a move "tally: { ${name}: … }".`,
    );
}
