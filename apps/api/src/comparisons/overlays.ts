import { objectType } from "nexus";

export const OverlayChart = objectType({
  name: "OverlayChart",
  description: "One of a model's series, drawn for every design that has it.",
  definition(t) {
    t.string("key", { description: "The public name of the model's chart." });
    t.string("title", { description: "The title of that chart." });
    t.string("label", { description: "The name of the series that is drawn, such as a fan's median." });
    t.field("kind", { type: "ChartKind", description: "How to draw it: LINE, STEP or BAR." });
    t.string("yLabel", { description: "The title of its vertical axis." });
    t.string("unit", { description: "The unit of `y`." });
    t.string("xLabel", { description: "What `x` is." });
    t.string("xUnit", { description: "The unit of `x`, if it has one." });
    t.list.field("lines", { type: "OverlayLine", description: "In the designs' order." });
  },
});

export const OverlayLine = objectType({
  name: "OverlayLine",
  description: "One design's series.",
  definition(t) {
    t.string("name", { description: "The design's name." });
    t.int("colour", { description: "The design's place in the palette." });
    t.list.float("x", { description: "Its positions, which may differ between designs." });
    t.list.nullable.float("y", { description: "Its value at each position, or null where it has none." });
  },
});
