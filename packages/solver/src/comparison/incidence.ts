import type { InvestorFigures } from "../contract";
import { formatQuantity, groupName, populationOf } from "../parameters";
import { placesByGroup } from "../population/tables";
import { changeBeyondRounding } from "./rounding";
import type { Design, Incidence, Takers } from "./types";

const LABELS: Record<Takers["kind"], string> = {
  anyway: "Take it up in any case",
  moved: "Are moved",
  lost: "Are lost",
  never: "Never take it up",
};

/** Undefined unless both designs have the same investors, in the same order and numbers. */
export function pairedInvestors(
  baseline: Design,
  variant: Design,
): [before: InvestorFigures, after: InvestorFigures] | undefined {
  const [before, after] = [baseline.result.investors, variant.result.investors];
  if (!before || !after || before.count.length !== after.count.length) return undefined;
  const [ours, theirs] = [baseline, variant].map(({ parameters }) => populationOf(parameters).investors);
  const isSame =
    before.count.every((count, place) => count === after.count[place]) &&
    ours!.every((row, index) => row.name === (theirs![index] ?? row).name);
  return isSame ? [before, after] : undefined;
}

/** What an investor would have taken up anyway, of their uptake under the variant. */
function keptUptake(before: InvestorFigures, after: InvestorFigures, place: number): number {
  const [was, is] = [before.uptake[place]!, after.uptake[place]!];
  return changeBeyondRounding(was, is) > 0 ? was : is;
}

/** The share of the money that goes to the tenth of the count who each get the most. */
function topTenthOf({ count, publicCost }: InvestorFigures): number {
  let left = count.reduce((sum, each) => sum + each, 0) / 10;
  let cost = 0;
  for (const place of Uint32Array.from(count.keys()).sort((a, b) => publicCost[b]! - publicCost[a]!)) {
    const taken = Math.min(left, count[place]!);
    cost += taken * publicCost[place]!;
    left -= taken;
    if (left <= 0) break;
  }
  return cost;
}

function takersOf(before: InvestorFigures, after: InvestorFigures): Omit<Takers, "shareOfCost">[] {
  const kinds = (Object.keys(LABELS) as Takers["kind"][]).map((kind) => ({
    kind,
    label: LABELS[kind],
    count: 0,
    uptake: 0,
    cost: 0,
  }));
  const [anyway, moved, lost, never] = kinds as [Takers, Takers, Takers, Takers];
  for (const [place, count] of after.count.entries()) {
    const [was, is] = [before.chance[place]!, after.chance[place]!];
    const rise = changeBeyondRounding(was, is);
    anyway.count += count * Math.min(was, is);
    (rise > 0 ? moved : lost).count += count * Math.abs(rise);
    never.count += count * Math.max(0, 1 - Math.max(was, is));

    const [uptake, kept] = [after.uptake[place]!, keptUptake(before, after, place)];
    anyway.uptake += count * kept;
    moved.uptake += count * (uptake - kept);
    lost.uptake += count * Math.max(0, changeBeyondRounding(uptake, before.uptake[place]!));

    // An investor's support is shared out over their uptake. Some support is paid without any.
    const cost = count * after.publicCost[place]!;
    if (uptake > 0) {
      anyway.cost += (cost * kept) / uptake;
      moved.cost += cost * (1 - kept / uptake);
    } else (before.uptake[place]! > 0 ? lost : never).cost += cost;
  }
  return kinds;
}

function describe(kinds: Takers[], topTenthShare: number | null): string {
  const [anyway, moved, lost] = kinds as [Takers, Takers, Takers];
  const all = kinds.reduce((sum, { count }) => sum + count, 0);
  const percent = (share: number): string => formatQuantity(Math.round(share * 1000) / 1000, "fraction");
  const losing = lost.count / all >= 0.0005 ? `, and ${percent(lost.count / all)} are lost` : "";
  const who = `Of the population, ${percent(anyway.count / all)} take it up in any case${losing ? "," : " and"} ${percent(moved.count / all)} are moved${losing}.`;
  if (anyway.shareOfCost === null || topTenthShare === null) return who;
  return `${who} Uptake that would have come anyway gets ${percent(anyway.shareOfCost)} of the money, and the tenth who get the most get ${percent(topTenthShare)}.`;
}

/** Who is moved and who gets the money, reckoned investor by investor. */
export function incidenceOf(baseline: Design, variant: Design): Incidence | undefined {
  const pair = pairedInvestors(baseline, variant);
  if (!pair) return undefined;
  const [before, after] = pair;
  const takers = takersOf(before, after);
  const total = takers.reduce((sum, { cost }) => sum + cost, 0);
  const shareOf = (cost: number): number | null => (changeBeyondRounding(0, total) > 0 ? cost / total : null);
  const kinds = takers.map((taker) => ({ ...taker, shareOfCost: shareOf(taker.cost) }));
  const groups = [...placesByGroup(populationOf(variant.parameters))].map(([group, places]) => {
    const sum = (amountAt: (place: number) => number): number =>
      places.reduce((sum, place) => sum + after.count[place]! * amountAt(place), 0);
    const [uptake, cost] = [sum((at) => after.uptake[at]!), sum((at) => after.publicCost[at]!)];
    return {
      group: groupName(group),
      count: Number(sum(() => 1).toPrecision(12)),
      uptake,
      additionalUptake: changeBeyondRounding(
        sum((at) => before.uptake[at]!),
        uptake,
      ),
      cost,
      additionalCost: changeBeyondRounding(
        sum((at) => before.publicCost[at]!),
        cost,
      ),
      shareOfCost: shareOf(cost),
      windfallShare: uptake > 0 ? sum((at) => keptUptake(before, after, at)) / uptake : null,
    };
  });
  const topTenthShare = shareOf(topTenthOf(after));
  return { kinds, groups, topTenthShare, sentence: describe(kinds, topTenthShare) };
}
