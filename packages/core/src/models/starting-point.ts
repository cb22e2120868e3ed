import { attempt, isWithin, leversOf, rootParameter } from "@hedgerow/parameters";
import {
  type ExampleVariant,
  type JsonObject,
  type Model,
  resolveParameters,
  schemaOf,
} from "@hedgerow/solver";
import { suggestRanges } from "@hedgerow/solver/studies";

const DESIGNS = 2;

/** What a newcomer's first comparison begins with. */
export interface StartingPoint {
  parameters: JsonObject;
  mainAssumptions: string[];
  designs: ExampleVariant[];
}

/** The leading example on the model's best method, with those of its variants that move levers alone. */
export function startingPointOf(model: Model): StartingPoint {
  const [example] = model.examples;
  const parameters = resolveParameters(model, example?.parameters, model.startingChanges);
  const levers = leversOf(rootParameter(schemaOf(model), parameters));
  const movesLevers = ({ changes }: ExampleVariant): boolean =>
    changes.length > 0 &&
    changes.every(({ path }) => levers.some((lever) => isWithin(path, lever.path))) &&
    attempt(() => resolveParameters(model, parameters, changes)).issues.length === 0;
  return {
    parameters,
    mainAssumptions: suggestRanges(model, parameters).flatMap(({ path, usual }) => (usual ? [path] : [])),
    designs: (example?.variants ?? []).filter(movesLevers).slice(0, DESIGNS),
  };
}
