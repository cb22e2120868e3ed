import { isDeepStrictEqual } from "node:util";
import { type Model, schemaOf } from "../contract";
import { diffParameters, findParameter, formatParameter, isWithin } from "../parameters";
import type { Design, InputRow } from "./types";

export function differingInputs(model: Model, baseline: Design, variants: readonly Design[]): InputRow[] {
  const schema = schemaOf(model);
  const differences = variants.flatMap(({ parameters }) =>
    diffParameters(schema, baseline.parameters, parameters),
  );
  const byPath = new Map(differences.map((difference) => [difference.path, difference]));
  // Where one variant replaces a list or a branch, its row covers what other variants change inside it.
  const wholes = [...byPath.values()].filter(({ before, after }) =>
    [before, after].some((value) => typeof value === "object"),
  );
  const rows = [...byPath.values()]
    .filter(({ path }) => !wholes.some((whole) => whole.path !== path && isWithin(path, whole.path)))
    .map(({ path, label, lever: isLever, before, beforeText }): InputRow => {
      const lever = isLever || path === "population.targeting";
      const cells = [baseline, ...variants].map(({ parameters }) => {
        const parameter = findParameter(schema, parameters, path)!;
        const text = formatParameter(parameter.schema, parameter.value, parameter.scope);
        const differs = !isDeepStrictEqual(parameter.value ?? null, before);
        // A long list reads only as its length.
        return { text: differs && text === beforeText ? `${text} (changed)` : text, differs };
      });
      return { path, label, lever, cells };
    });
  return rows.toSorted((first, second) => Number(second.lever) - Number(first.lever));
}
