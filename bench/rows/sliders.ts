import { checkText } from "@hedgerow/language";
import { type Template, templates } from "@hedgerow/language/templates";
import { leversOf, rootParameter } from "@hedgerow/parameters";
import {
  compileModel,
  createLocalContext,
  metricOf,
  resolveParameters,
  schemaOf,
  solve,
} from "@hedgerow/solver";
import { type BenchRow, timed } from "../row";

/** By the number of continuous processes. */
const MOST_SECONDS = { one: 0.1, two: 0.4 };
const [WARM_UP, MOVES] = [5, 9];
const TOLERANCE = 0.005;

/** Each solve has the lever at another value, as in a drag, and shares its thread's memo with those before. */
async function drag({ title, text }: Template): Promise<BenchRow> {
  const model = compileModel(text);
  const levers = leversOf(rootParameter(schemaOf(model), resolveParameters(model, {})));
  const lever =
    levers.find(({ path }) => /grant/i.test(path)) ??
    levers.find(({ schema }) => schema.control === "number");
  if (lever?.schema.control !== "number") throw new Error(`“${title}” has no slider.`);
  const { path, label, schema } = lever;
  const at = (move: number) =>
    resolveParameters(model, {}, [
      { path, value: Number(lever.value) + (move * (schema.maximum ?? 1)) / 200 },
    ]);

  const [quick, checking] = [createLocalContext({ skipMethodError: true }), createLocalContext()];
  const roughly = (move: number) =>
    solve(model, resolveParameters(model, at(move), model.coarserMethod!(at(move))), quick);
  let move = 0;
  await timed(() => roughly(++move), WARM_UP);
  const rough = await timed(() => roughly(++move), MOVES);
  const refined = await timed(() => solve(model, at(++move), checking), 3);

  const [first, second] = [await roughly(move), await solve(model, at(move), checking)];
  const gap = (key: string): number =>
    Math.abs(metricOf(first, key).value! / metricOf(second, key).value! - 1);
  const agreement = `The two differ by ${(100 * gap("privateValue")).toFixed(2)} % in value and ${(100 * gap("uptake")).toFixed(1)} % in uptake`;
  if (!(gap("privateValue") < TOLERANCE)) throw new Error(`${title}: ${agreement}.`);
  const most = checkText(text).definition!.processes.length > 1 ? MOST_SECONDS.two : MOST_SECONDS.one;
  return {
    work: `${title}: the first answer to “${label}”, with its charts and map`,
    seconds: rough.seconds,
    baseline: { name: "the refined answer", seconds: refined.seconds },
    target: `Under ${1000 * most} ms`,
    met: rough.seconds < most,
    agreement,
  };
}

export default async function sliders(): Promise<BenchRow[]> {
  const rows: BenchRow[] = [];
  for (const template of templates) rows.push(await drag(template));
  return rows;
}
