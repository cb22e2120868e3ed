import * as z from "zod";
import {
  choice,
  describeParameters,
  flag,
  type GroupSchema,
  group,
  type Json,
  type JsonObject,
  type ListSchema,
  MOST_INVESTOR_ROWS,
  MOST_INVESTORS,
  type ParameterSchema,
  quantity,
  text,
  withField,
} from "../parameters";

const MOST_SPREADS = 32;
const MOST_TARGETED = 1000;
const MOST_CHANGES_A_ROW = 200;

function textField(label: string, help: string, minLength: number, maxLength = 80): ParameterSchema {
  return {
    ...describeParameters(text({ label, help, default: "" })),
    minLength,
    maxLength,
  } as ParameterSchema;
}

function setting(title: string, description: string, lever = false): ParameterSchema {
  return {
    control: "setting",
    type: ["number", "string", "boolean", "null", "array", "object"],
    title,
    description,
    ...(lever && { lever }),
    default: null,
  };
}

function listOf(
  list: Pick<ListSchema, "format" | "title" | "description" | "maxItems" | "partialItems">,
  title: string,
  properties: Record<string, ParameterSchema>,
  required = Object.keys(properties),
): ListSchema {
  const { description } = list;
  const items: GroupSchema = {
    control: "group",
    type: "object",
    title,
    description,
    properties,
    required,
    additionalProperties: false,
  };
  return { control: "list", type: "array", ...list, items, minItems: 0, default: [] };
}

const path = textField("Parameter", "The path of the parameter, with dots between its steps.", 1, 200);

const investors = listOf(
  {
    format: "investors",
    title: "Investors",
    description: "Each row is the scenario with its own changes, and stands for a number of investors.",
    maxItems: MOST_INVESTOR_ROWS,
    partialItems: true,
  },
  "Investor",
  {
    name: textField("Name", "What tables and messages call the row.", 0),
    group: textField("Group", "Results are added up by group, and a lever can be set for one.", 0),
    count: describeParameters(
      quantity({
        label: "Count",
        help: "How many investors the row stands for. It need not be whole.",
        unit: "",
        min: 0,
        max: 1e12,
        default: 1,
      }),
    ),
    changes: listOf(
      {
        format: "changes",
        title: "Own values",
        description: "Where the row differs from the scenario.",
        maxItems: MOST_CHANGES_A_ROW,
      },
      "Change",
      { path, value: setting("Value", "The row's own value.") },
    ),
  },
);

const spread = listOf(
  {
    format: "spread",
    title: "Spreads",
    description:
      "Numbers that differ between the investors of a row. Each is drawn independently of the others.",
    maxItems: MOST_SPREADS,
  },
  "Spread",
  {
    path,
    distribution: describeParameters(
      choice({
        label: "Distribution",
        help: "It is cut to what the parameter allows.",
        options: { uniform: "Uniform", triangular: "Triangular", normal: "Normal", lognormal: "Lognormal" },
        default: "uniform",
      }),
    ),
    low: setting("Lowest", "Of a uniform or a triangular distribution."),
    mode: setting("Most likely", "Of a triangular distribution."),
    high: setting("Highest", "Of a uniform or a triangular distribution."),
    mean: setting("Mean", "Of a normal or a lognormal distribution, and of the value itself."),
    sd: setting("Standard deviation", "Of a normal or a lognormal distribution, and of the value itself."),
    relative: describeParameters(
      flag({ label: "Relative", help: "The draw multiplies the row's value.", default: false }),
    ),
  },
  ["path", "distribution"],
);

const targeting = listOf(
  {
    format: "targeting",
    title: "Targeting",
    description:
      "A lever's value for one group. It applies last, over the scenario, the rows and the spreads.",
    maxItems: MOST_TARGETED,
  },
  "Target",
  {
    group: textField("Group", "The group that gets this value.", 1),
    path,
    value: setting("Value", "The lever's value for the group.", true),
  },
);

export const LISTS: Record<"investors" | "spread" | "targeting", ListSchema> = {
  investors,
  spread,
  targeting,
};

const own = group(
  {
    label: "Population",
    help: "Many investors who differ, in place of one. Results are then totals over all of them.",
    added: true,
  },
  {
    draws: quantity({
      label: "Draws for each row",
      help: "How many investors are drawn for a row, if something is spread. They share its count. A power of 2 is best.",
      unit: "draws",
      min: 1,
      max: MOST_INVESTORS,
      explore: [16, 1024],
      default: 64,
      integer: true,
    }),
  },
);

const declared = describeParameters(own) as GroupSchema;
const properties = { investors, spread, draws: declared.properties.draws!, targeting };
const description: GroupSchema = {
  ...declared,
  format: "population",
  properties,
  required: Object.keys(properties),
};

// What an item may hold depends on the parameter that it names, so `checkPopulation` judges the items.
const items = ({ maxItems }: ListSchema): z.ZodType<Json[]> => z.array(z.custom<Json>()).max(maxItems);
const population = z.strictObject({
  investors: items(investors),
  spread: items(spread),
  draws: own.shape.draws,
  targeting: items(targeting),
});

/** A model's parameters, with the group `population` last. */
export function withPopulationField(parameters: z.ZodType<JsonObject>): z.ZodType<JsonObject> {
  return withField(parameters, "population", population, description);
}
