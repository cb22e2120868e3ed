import { formatExact, formatQuantity, type Model } from "@hedgerow/solver";
import type { SeekFindings, SeekSpec, SeekTrial, StudyProgress } from "@hedgerow/solver/studies";
import { columns } from "./text";

type SeekSummary = SeekFindings & StudyProgress;

/** What `hedgerow seek --json` prints. */
export function seekAsJson(
  model: Model,
  { lever, from, to, metric, target }: SeekSpec,
  summary: SeekSummary,
): object {
  const { value, status, sentence, direction, achieved, bracket, crossings, closest, trials } = summary;
  return {
    model: model.id,
    engineVersion: model.engineVersion,
    ...{ lever, from, to, metric, target, direction },
    ...{ status, value, unit: summary.lever.unit, answer: sentence },
    ...{ achieved, bracket, crossings, closest, trials },
  };
}

export function seekAsText({ sentence, lever, metric, bracket, failures }: SeekSummary): string {
  const row = (name: string, { at, value }: SeekTrial): string[] => [
    name,
    formatQuantity(at, lever.unit, formatExact),
    value === null
      ? "none"
      : formatQuantity(value, metric.unit, (amount) => formatExact(Number(amount.toPrecision(9)))),
  ];
  const sections = [
    sentence,
    bracket &&
      columns(
        [["", lever.label, metric.label], row("Not reached", bracket.low), row("Reached", bracket.high)],
        ["left", "right", "right"],
      ),
    failures[0] && `The first failure: ${failures[0].error}`,
  ];
  return sections.filter(Boolean).join("\n\n");
}
