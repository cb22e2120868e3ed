import { expect, it } from "vitest";
import { checkText } from "../src";
import { templates } from "../src/templates";

it.each(templates)(
  "$slug has no problem, and says that its numbers are illustrative",
  ({ text, title, question }) => {
    const { definition, problems } = checkText(text);
    expect(problems).toEqual([]);
    expect(definition).toMatchObject({ title, question, about: expect.stringContaining("illustrative") });
  },
);
