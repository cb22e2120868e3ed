import { objectType } from "nexus";

export const DecisionMap = objectType({
  name: "DecisionMap",
  description: "The values of the continuous processes at which each move is made.",
  definition(t) {
    t.list.field("axes", {
      type: "DecisionAxis",
      description: "The processes, of which there are at most two.",
    });
    t.nullable.string("note", { description: "What to know when reading it." });
    t.list.field("moves", {
      type: "DecisionMove",
      description: "The legend. Its first entry means that no move is made.",
    });
    t.list.field("states", {
      type: "DecisionState",
      description: "Each state in which there is something to decide.",
    });
  },
});

export const DecisionAxis = objectType({
  name: "DecisionAxis",
  description: "A process along which decisions are mapped.",
  definition(t) {
    t.string("key", { description: "Its name, which also names its fan among the charts." });
    t.string("label", { description: "Its name for people." });
    t.string("unit", { description: "Its unit, if it has one." });
    t.float("low", { description: "The lowest value mapped." });
    t.float("high", { description: "The highest. Cells divide the range evenly." });
  },
});

export const DecisionMove = objectType({
  name: "DecisionMove",
  description: "A move in a decision map.",
  definition(t) {
    t.string("key", { description: "Its name in the text." });
    t.string("label", { description: "Its name for people." });
    t.nullable.string("chosen", { description: 'What is chosen with it, such as "size = 2".' });
  },
});

export const DecisionState = objectType({
  name: "DecisionState",
  description: "What an investor in one state does.",
  definition(t) {
    t.string("key", { description: "Its name in the text." });
    t.string("label", { description: "Its name for people." });
    t.list.field("slices", { type: "DecisionSlice", description: "In the order of time." });
  },
});

export const DecisionSlice = objectType({
  name: "DecisionSlice",
  description: "What an investor in a state does at one time, given the likeliest age, memory and regimes.",
  definition(t) {
    t.float("year", { description: "The time, in years from the start." });
    t.string("detail", {
      description: 'That age, memory and regimes, such as "grown = 2". Empty if there are none.',
    });
    t.float("chance", { description: "Of being in the state with them, before the move." });
    t.nullable.list.field("regions", {
      type: "DecisionRegion",
      description: "With one axis or none: from the lowest value to the highest, without gaps.",
    });
    t.nullable.field("cells", {
      type: "JSON",
      description:
        "With two axes: rows of numbers, as `cells[second][first]`, from low to high. Each is a place in `moves`, or -1 if out of reach.",
    });
  },
});

export const DecisionRegion = objectType({
  name: "DecisionRegion",
  description: "The values at which one move is made.",
  definition(t) {
    t.int("move", { description: "Its place in the map's `moves`." });
    t.nullable.float("from", { description: "Null at the low end of the range." });
    t.nullable.float("to", { description: "Null at the high end." });
  },
});
