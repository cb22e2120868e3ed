export { type Colour, type Coloured, colourFormulas } from "./colours";
export { type Completion, completionsAt } from "./completion";
export { fanOfProcess, valuesAtDefaults } from "./defaults";
export { type Help, helpAt } from "./help";
export { Outline, type OutlinedName } from "./outline";
