import { InputError, type Model, type Table } from "@hedgerow/solver";
import type { MeasureChoice } from "@hedgerow/solver/comparison";
import {
  type Evaluation,
  type FrontierFindings,
  type SeekFindings,
  type SensitivityFindings,
  type StudySpec,
  type StudySummary,
  type SupplyFindings,
  studyTables,
  summariseStudy,
} from "@hedgerow/solver/studies";
import { requireMetrics } from "../comparisons/metric-keys";
import { type Inputs, inputsOf } from "../models/stored";
import { type Batch, certain, type Reader } from "../rows";
import { type Study, specOf } from "./lookup";
import { changesFromScenario, evaluationsByStudy } from "./points";
import { type RobustnessSummary, withColours } from "./robustness";
import { storedSummaries, storedSweeps } from "./stored-summaries";
import { layOutSweep, type SweepGrid } from "./sweep-grid";
import { thinSweep } from "./thinning";

type Kind = Study["kind"];
type SpecOf<Of extends Kind> = Extract<StudySpec, { kind: Of }>;
type SummaryOf<Of extends Kind> = Extract<StudySummary, { kind: Of }>;

/** What is asked of a study. Points keep every metric, so it may be another question than the study's own. */
interface Question<Of extends Kind> extends Inputs {
  study: Study;
  spec: SpecOf<Of>;
  /** The study's sentence answers it. */
  isOwn: boolean;
}

type Ask<Of extends Kind> = (spec: SpecOf<Of>, model: Model) => Partial<SpecOf<Of>>;

/** All that a sentence depends on. A sweep's speaks of its main metric alone. */
function gistOf(spec: StudySpec): unknown[] {
  switch (spec.kind) {
    case "sweep":
      return [spec.metrics[0]];
    case "sensitivity":
    case "seek":
      return [spec.metric];
    case "frontier":
      return [spec.budget, spec.uptake, spec.measure, spec.better];
    case "robustness":
      return [spec.worth, spec.metric, spec.measure, spec.better];
    case "supply":
      return [];
  }
}

async function putQuestions<Of extends Kind>(
  core: Reader,
  studies: readonly Study[],
  ask: Ask<Of>,
): Promise<Question<Of>[]> {
  return (await inputsOf(core, studies)).map((inputs, index) => {
    const study = certain(studies[index]);
    const own = specOf(study) as SpecOf<Of>;
    const spec = { ...own, ...ask(own, inputs.model) };
    const isOwn = gistOf(spec).every((part, at) => part === gistOf(own)[at]);
    return { ...inputs, study, spec, isOwn };
  });
}

async function pointsFor(core: Reader, questions: readonly { study: Study }[]): Promise<Evaluation[][]> {
  return questions.length > 0
    ? evaluationsByStudy(
        core,
        questions.map(({ study }) => study.id),
      )
    : [];
}

/** Fills the gaps among the stored answers from the studies' points so far. */
async function complete<Of extends Kind, Value>(
  core: Reader,
  questions: Question<Of>[],
  stored: (Value | undefined)[],
  present: (summary: SummaryOf<Of>) => Value,
): Promise<Map<Study, Value>> {
  const evaluated = await pointsFor(
    core,
    questions.filter((_, index) => !stored[index]),
  );
  const summarise = ({ model, parameters, spec, study, isOwn }: Question<Of>): Value => {
    const summary = summariseStudy(model, parameters, spec as StudySpec, certain(evaluated.shift()));
    // Release 0.1.0 stored the sentence alone.
    return present({ ...summary, sentence: (isOwn && study.answer) || summary.sentence } as SummaryOf<Of>);
  };
  return new Map(questions.map((question, index) => [question.study, stored[index] ?? summarise(question)]));
}

/** Summarises the studies of one kind, and gives null for the others. A finished one answers its own question as it did then. */
async function summarise<Of extends Exclude<Kind, "sweep">, Value>(
  core: Reader,
  studies: readonly Study[],
  kind: Of,
  ask: Ask<Of>,
  present: (summary: SummaryOf<Of>, study: Study) => Value,
): Promise<(Value | null)[]> {
  const questions = await putQuestions(
    core,
    studies.filter((study) => study.kind === kind),
    ask,
  );
  const found = await storedSummaries(
    core,
    questions.flatMap(({ study, isOwn }) => (isOwn ? study : [])),
  );
  const stored = questions.map(({ isOwn }) =>
    isOwn ? (found.shift() as SummaryOf<Of> | undefined) : undefined,
  );
  const summaries = await complete(core, questions, stored, (summary) => summary);
  return studies.map((study) => {
    const summary = summaries.get(study);
    return summary ? present(summary, study) : null;
  });
}

export const sweepOfStudies: Batch<
  Study,
  SweepGrid | null,
  { metrics?: string[] | null; mostCells?: number | null }
> = async (core, studies, { metrics, mostCells }) => {
  const sweeps = studies.filter(({ kind }) => kind === "sweep");
  const questions = await putQuestions<"sweep">(core, sweeps, (_, model) => {
    if (!metrics) return {};
    if (metrics.length === 0)
      throw InputError.at("metrics", "Name at least one metric, or leave the list out.");
    requireMetrics(model, metrics, "metrics");
    return { metrics: [...new Set(metrics)] };
  });
  const stored = await storedSweeps(
    core,
    questions.map(({ study, spec }) => ({ study, metrics: spec.metrics })),
  );
  const grids = await complete(core, questions, stored, layOutSweep);
  return studies.map((study) => {
    const grid = grids.get(study);
    return grid ? thinSweep(grid, mostCells ?? Infinity) : null;
  });
};

export const sensitivityOfStudies: Batch<Study, SensitivityFindings | null, { metric?: string | null }> = (
  core,
  studies,
  { metric },
) => {
  const ask: Ask<"sensitivity"> = (_, model) => {
    if (!metric) return {};
    requireMetrics(model, [metric], "metric");
    return { metric };
  };
  return summarise(core, studies, "sensitivity", ask, (summary) => summary);
};

export const supplyOfStudies: Batch<Study, SupplyFindings | null> = (core, studies) =>
  summarise(
    core,
    studies,
    "supply",
    () => ({}),
    (summary) => summary,
  );

export const seekOfStudies: Batch<Study, SeekFindings | null> = (core, studies) =>
  summarise(
    core,
    studies,
    "seek",
    () => ({}),
    (summary, study) => ({
      ...summary,
      changes: summary.changes && changesFromScenario(study, summary.changes),
    }),
  );

/** The study's own goal and direction belong to its own measure. */
function forMeasure<Spec extends MeasureChoice>(
  spec: Spec,
  { measure, better }: MeasureChoice,
): { own?: Spec; choice: Pick<Spec, "measure" | "better"> } {
  const own = !measure || measure === (spec.measure ?? "uptake") ? spec : undefined;
  return { own, choice: { measure: own ? own.measure : measure, better: better ?? own?.better } };
}

export const frontierOfStudies: Batch<
  Study,
  FrontierFindings | null,
  { budget?: number | null; uptake?: number | null } & MeasureChoice
> = (core, studies, asked) =>
  summarise(
    core,
    studies,
    "frontier",
    (spec) => {
      const { own, choice } = forMeasure(spec, asked);
      return { ...choice, uptake: asked.uptake ?? own?.uptake, budget: asked.budget ?? spec.budget };
    },
    (summary, study) => {
      const { designs, frontier, bestUnderBudget: best, cheapestForUptake: cheapest } = summary;
      const rebased = (design: FrontierFindings["designs"][number]) => ({
        ...design,
        changes: changesFromScenario(study, design.changes),
      });
      return {
        ...summary,
        designs: designs.map(rebased),
        frontier: frontier.map(rebased),
        bestUnderBudget: best && { ...best, design: best.design && rebased(best.design) },
        cheapestForUptake: cheapest && { ...cheapest, design: cheapest.design && rebased(cheapest.design) },
      };
    },
  );

export interface RobustnessQuestion extends MeasureChoice {
  worth?: number | null;
  metric?: string | null;
}

const LARGEST_WORTH = 1e18;

function askRobustness(asked: RobustnessQuestion): Ask<"robustness"> {
  const { worth, metric } = asked;
  if (typeof worth === "number" && !(worth >= 0 && worth <= LARGEST_WORTH))
    throw InputError.at(
      "worth",
      `The worth must be a number from 0 to ${LARGEST_WORTH.toExponential()}, not ${worth}.`,
    );
  return (spec, model) => {
    if (metric) requireMetrics(model, [metric], "metric");
    const { own, choice } = forMeasure(spec, asked);
    return { ...choice, worth: worth ?? own?.worth, metric: metric ?? spec.metric };
  };
}

export const robustnessOfStudies: Batch<Study, RobustnessSummary | null, RobustnessQuestion> = async (
  core,
  studies,
  asked,
) => summarise(core, studies, "robustness", askRobustness(asked), withColours);

/** Only a robustness study is read anew for a `worth`. */
export const tablesOfStudies: Batch<Study, Table[], Pick<RobustnessQuestion, "worth">> = async (
  core,
  studies,
  asked,
) => {
  const ask = askRobustness(asked);
  const questions = await putQuestions<Kind>(core, studies, (spec, model) =>
    spec.kind === "robustness" ? ask(spec, model) : {},
  );
  const evaluated = await pointsFor(core, questions);
  return questions.map(({ model, parameters, spec, study, isOwn }, index) =>
    // The main table's note is the study's sentence.
    studyTables(model, parameters, spec, certain(evaluated[index])).map((table, place) =>
      place === 0 && table.note && isOwn && study.answer ? { ...table, note: study.answer } : table,
    ),
  );
};
