import type { ScenarioFile } from "@hedgerow/formats";
import { formatExact, InputError, resolveParameters, type Table } from "@hedgerow/solver";
import {
  checkStudy,
  expectedPoints,
  needsMethodError,
  nextPoints,
  runStudy,
  type StudySpec,
  type StudySummary,
  studyTables,
} from "@hedgerow/solver/studies";
import { certain } from "./certain";
import { namingFlags } from "./input/options";
import { withProgress } from "./output/progress";
import { withSolver } from "./solving";

type Kind = StudySpec["kind"];

export interface FinishedStudy<Of extends Kind> {
  spec: Extract<StudySpec, { kind: Of }>;
  summary: Extract<StudySummary, { kind: Of }>;
  tables(): Table[];
}

/** The flags of those fields of a request that are not named alike. */
const FLAGS: Record<string, string> = {
  axes: "--lever",
  levers: "--lever",
  parameters: "--lever",
  ranges: "--vary",
  metrics: "--metric",
  settleWithin: "--settle-within",
  variants: "",
};

/** A field such as "axes.1.from" becomes the flag, and the path that it was given. */
function flagOf(request: object, field: string): string | undefined {
  const [name = "", index = ""] = field.split(".");
  if (!Object.hasOwn(request, name)) return undefined;
  const path = (request as Record<string, Record<string, { path?: string }> | undefined>)[name]?.[index]
    ?.path;
  return [FLAGS[name] ?? `--${name}`, !field.endsWith(".path") && path].filter(Boolean).join(" ");
}

/** An axis may be a size, so the last point can be far more work than the scenario. */
function estimateSeconds({ model, parameters }: ScenarioFile, spec: StudySpec): number {
  if (spec.kind === "supply") return spec.steps * model.estimateWork(parameters);
  const points = nextPoints(model, parameters, spec, []);
  const works = [[], certain(points[0]), certain(points.at(-1))].map((point) => {
    try {
      return model.estimateWork(resolveParameters(model, parameters, point));
    } catch {
      return 0;
    }
  });
  return Math.max(...works) * expectedPoints(model, parameters, spec);
}

function stageOf(spec: StudySpec, done: number, expected: number): string {
  if (spec.kind === "seek") return done <= spec.scanPoints ? "Scanning the range" : "Narrowing down";
  if (spec.kind === "supply") return "Finding what moves each investor";
  return `Solving ${formatExact(expected)} points`;
}

/** Checks a request, with complaints that name the flag at fault, and runs it with progress on standard error. */
export async function solveStudy<Request extends { kind: Kind }>(
  scenario: ScenarioFile,
  request: Request,
  threads: number | undefined,
): Promise<FinishedStudy<Request["kind"]>> {
  const { model, parameters } = scenario;
  const spec = namingFlags(
    () => checkStudy(model, parameters, request),
    (field) => flagOf(request, field),
  );
  // A failed point keeps only its message, and the place in a model's text would be lost.
  let fault: InputError | undefined;
  const noteFault = (error: unknown): never => {
    if (error instanceof InputError) fault ??= error;
    throw error;
  };
  const options = { skipMethodError: !needsMethodError(spec) };
  const { summary, evaluated } = await withSolver(
    model,
    { seconds: estimateSeconds(scenario, spec), threads },
    (solver) =>
      withProgress((report) =>
        runStudy(
          model,
          parameters,
          spec,
          (values, slice) =>
            (slice
              ? solver.solveSupply(values, slice).then((supply) => ({ metrics: [], outcomes: [], supply }))
              : solver.evaluate(values, options)
            ).catch(noteFault),
          {
            concurrency: solver.threads,
            onEvaluation: (_, done, expected) => report(done / expected, stageOf(spec, done, expected)),
          },
        ),
      ),
  );
  if (summary.failed === summary.done || (spec.kind === "supply" && summary.failed > 0))
    throw fault ?? new Error(`No value could be solved. ${summary.failures[0]?.error}`);
  const tables = (): Table[] => studyTables(model, parameters, spec, evaluated);
  return { spec, summary, tables } as FinishedStudy<Request["kind"]>;
}
