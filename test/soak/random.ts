import { createHash } from "node:crypto";

/** A stream of its own for each name, so that nobody's choices depend on how the others were timed. */
export function streamOf(seed, name) {
  let drawn = 0;
  const uniform = () =>
    createHash("sha256").update(`${seed} ${name} ${drawn++}`).digest().readUInt32BE() / 2 ** 32;
  const below = (count) => Math.floor(uniform() * count);
  return { uniform, below, pick: (items) => items[below(items.length)] };
}
