import { readFileSync } from "node:fs";
import { readScenarioFile } from "@hedgerow/formats";
import { models, resolveParameters } from "@hedgerow/solver";
import { expect, it } from "vitest";
import { derivedFiles } from "../scripts/docs/derived";

it.each([...derivedFiles()])("%s is up to date (npm run generate)", (path, content) => {
  expect(readFileSync(path, "utf8")).toBe(content);
});

it.each(models.flatMap((model) => model.examples.map((example) => [example.slug, model, example])))(
  "examples/%s.yaml reads back as its example",
  async (slug, model, example) => {
    const name = `examples/${slug}.yaml`;
    const file = await readScenarioFile({ name, bytes: readFileSync(name) });
    expect(file.parameters).toEqual(resolveParameters(model, example.parameters));
    expect(file.variants).toEqual(example.variants);
  },
);
