import { LimitError } from "@hedgerow/solver";
import type { Caller } from "../access/caller";
import type { Core } from "../core";
import { MOST_WHAT_IFS_IN_HAND } from "../limits";

/** By user. */
const inHand = new WeakMap<Core, Map<string | null, number>>();

/** Counts work that a request waits on against its user's share of the interactive threads. */
export async function withinShare<Value>(
  { core, userId }: Caller,
  work: () => Promise<Value>,
): Promise<Value> {
  const counts = inHand.get(core) ?? new Map<string | null, number>();
  inHand.set(core, counts);
  const held = (): number => counts.get(userId) ?? 0;
  if (held() >= MOST_WHAT_IFS_IN_HAND) {
    throw new LimitError(
      "a user's what-ifs at once",
      `${MOST_WHAT_IFS_IN_HAND} are under way. Wait for them, or close the requests that are outdated.`,
    );
  }
  counts.set(userId, held() + 1);
  try {
    return await work();
  } finally {
    counts.set(userId, held() - 1);
    if (held() === 0) counts.delete(userId);
  }
}
