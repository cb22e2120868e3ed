import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { hedgerow, scratch, scratchFile } from "../command";

// Now or never: the project is worth 0.5, and each one built saves 2 t of the 10 t emitted.
const text = `format: 1
title: A project
question: Is it built?
currency: EUR
uptakeUnit: projects
years: 1
discountRate: 0
parameters:
  cost: { label: Cost, unit: EUR, default: 0.6, min: 0, max: 1 }
  grant: { label: Grant, unit: EUR, default: 0, min: 0, max: 1, lever: true }
  parts: { label: Parts, default: 1, min: 0, max: 2 }
tallies:
  carbon: { label: Emissions, unit: t, better: less }
states:
  waiting: { tally: { carbon: 10 } }
  built: { tally: { carbon: 8 } }
moves:
  build: { from: waiting, to: built, when: year == 0, cash: 0.5 - cost / parts, support: grant, uptake: 1 }
examples:
  - name: Grants
    variants:
      - { name: Small, changes: { grant: 0.2 } }
      - { name: Large, changes: { grant: 0.4 } }
`;
const file = scratchFile("project.yaml", text);
const json = async (...args) => JSON.parse((await hedgerow([...args, "--json"])).stdout);

it("ranks a text's first example by the cost of a tonne", async () => {
  const { best, designs, costPerUnitUnit } = await json("compare", file, "--measure", "carbon");
  expect([best, costPerUnitUnit]).toEqual(["Small", "EUR per t less"]);
  expect(designs.map(({ costPerUnit }) => costPerUnit)).toEqual([
    null,
    expect.closeTo(0.1),
    expect.closeTo(0.2),
  ]);
});

it("meets the closed form of the robustness study", async () => {
  const found = await json("robustness", file, "--vary", "cost=0:1", "--worth", "0.5");
  const near = (values) => values.map((value) => expect.closeTo(value, 2));
  expect(found.designs.map(({ chanceBest }) => chanceBest)).toEqual(near([0.6, 0.2, 0.2]));
  expect(found.valueOfInformation).toBeCloseTo(0.08, 2);
});

it("follows a path from the scenario file, and a bundle carries the text", async () => {
  const scenario = scratchFile("scenario.yaml", "model: project.yaml\nparameters: { grant: 0.3 }\n");
  const bundle = join(scratch, "bundle.json");
  await hedgerow(["export", scenario, "--format", "bundle", "--out", bundle]);
  expect(JSON.parse(readFileSync(bundle, "utf8")).modelText).toBe(text);
  expect(await json("replay", bundle)).toMatchObject({ matches: true });
});

it("points into the file, for an inline model and while solving too", async () => {
  const misspelt = text.replace("support: grant", "support: grnat");
  const inline = scratchFile("inline.yaml", `name: Inline\nmodel:\n${misspelt.replace(/^(?=.)/gm, "  ")}`);
  const column = misspelt.split("\n")[17].indexOf("grnat") + 3;
  const checked = await hedgerow(["check", inline]);
  expect(checked.code).toBe(2);
  expect(checked.stdout).toMatch(new RegExp(`^${inline}:20:${column}: .*grant`));
  const solved = await hedgerow(["run", file, "--set", "parts=0"]);
  expect(solved.code).toBe(2);
  expect(solved.stderr).toContain(`${file}:18:`);
});

it("init never overwrites", async () => {
  const out = join(scratch, "new.yaml");
  expect((await hedgerow(["init", "--out", out])).code).toBe(0);
  expect(readFileSync(out, "utf8")).toMatch(/^format: 1$/m);
  expect(await hedgerow(["init", "--out", file])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("exists already"),
  });
  expect(readFileSync(file, "utf8")).toBe(text);
});
