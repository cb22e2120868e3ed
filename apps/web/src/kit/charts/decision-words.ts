import { formatNumber, formatQuantity } from "@hedgerow/parameters";
import type { Slice } from "./decision-layout";

export function nameYear({ year, detail }: Pick<Slice, "year" | "detail">): string {
  return `Year ${formatNumber(year)}${detail && `, with ${detail}`}`;
}

/** Such as "Build above 71.2 EUR/MWh". The first of `moves` is to make none. */
export function describeSlice({ regions }: Slice, moves: { label: string }[], unit = ""): string {
  const amount = (value: number): string => formatQuantity(value, unit);
  const made = (regions ?? []).flatMap(({ move, from, to }) => {
    const label = moves[move]?.label;
    if (move <= 0 || !label) return [];
    if (from === null) return to === null ? `${label} in any case` : `${label} below ${amount(to)}`;
    return to === null ? `${label} above ${amount(from)}` : `${label} from ${amount(from)} to ${amount(to)}`;
  });
  return made.join("; ") || (moves[0]?.label ?? "");
}
