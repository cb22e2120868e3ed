import { expect, it } from "vitest";
import { diffLines, findClashes, mergeLines } from "../src";

const text = (letters) => [...letters].join("\n");

it.each([
  ["lines far apart", "Abcde", "abcdE", "AbcdE"],
  ["neighbouring lines", "aBcde", "abCde", "aBCde"],
  ["an edit that both made", "aBcde", "aBCde", "aBCde"],
  ["a new line beside an edited one", "abXcde", "abCde", "abXCde"],
  ["a removal beside an edit", "acde", "abCde", "aCde"],
])("merges %s, from either side", (_, one, other, merged) => {
  for (const [theirs, yours] of [
    [one, other],
    [other, one],
  ])
    expect(mergeLines({ base: text("abcde"), theirs: text(theirs), yours: text(yours) })).toEqual({
      text: text(merged),
      clashes: false,
    });
});

it.each([
  ["one line edited in two ways", "aXcdE", "aYcde", "aYcdE"],
  ["two new lines in one place", "abXcde", "abYcde", "abYcde"],
  ["an edit to a removed line", "ade", "aYcde", "aYcde"],
])("finds a clash in %s", (_, theirs, yours, kept) => {
  expect(mergeLines({ base: text("abcde"), theirs: text(theirs), yours: text(yours) })).toEqual({
    text: text(kept),
    clashes: true,
  });
});

it("takes no notice of how lines end", () => {
  expect(mergeLines({ base: "a\r\nb\r\n", theirs: "A\r\nb\r\n", yours: "a\nB\n" }).text).toBe("A\nB\n");
});

it("numbers the changed lines on both sides", () => {
  expect(diffLines(text("abcd"), text("aXYbd"))).toEqual([
    { beforeLine: 2, before: [], afterLine: 2, after: ["X", "Y"] },
    { beforeLine: 3, before: ["c"], afterLine: 5, after: [] },
  ]);
});

it("names each clash, and settles it as told while the other edits stay", () => {
  const texts = { base: "a\nb\nc\nd\ne", theirs: "A\nb\nx\nd\ne\nf", yours: "a\nb\ny\ne\ng" };
  expect(findClashes(texts)).toEqual([
    { line: 3, base: ["c", "d"], theirs: ["x", "d"], yours: ["y"] },
    { line: 6, base: [], theirs: ["f"], yours: ["g"] },
  ]);
  const { text } = mergeLines(texts, ({ line, theirs, yours }) =>
    line === 3 ? theirs : [...theirs, ...yours],
  );
  expect(text).toBe("A\nb\nx\nd\ne\nf\ng");
});
