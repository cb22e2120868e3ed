import { readFileSync } from "node:fs";
import {
  compileModel,
  createLocalContext,
  type JsonObject,
  type Model,
  type ModelResult,
  type RunContext,
  resolveParameters,
  solve,
} from "@hedgerow/solver";
import { type Timed, timed } from "./row";

export function fixtureText(name: string): string {
  return readFileSync(
    new URL(`../packages/solver/test/written/fixtures/${name}.yaml`, import.meta.url),
    "utf8",
  );
}

export const fixture = (name: string): Model => compileModel(fixtureText(name));

/** As a point of a study is solved. */
export const FIGURES = { figuresOnly: true, skipMethodError: true };

/** The median of `repeats` solves, after as many that let the compiler settle. */
export async function warmSolve(
  model: Model,
  given: JsonObject,
  wanted: Partial<RunContext>,
  repeats: number,
): Promise<Timed<ModelResult>> {
  const work = (): Promise<ModelResult> =>
    solve(model, resolveParameters(model, given), { ...createLocalContext(), ...wanted });
  await timed(work, repeats);
  return timed(work, repeats);
}
