import { InputError, type Json } from "@hedgerow/parameters";
import { InvalidArgumentError, Option } from "commander";
import { certain } from "../certain";
import { parseCount, parseNumber, parseValue } from "./options";

export interface AxisFlags {
  path: string;
  from?: number;
  to?: number;
  steps?: number;
  values?: Json[];
}

function parseValues(text: string): Json[] {
  const listed = parseValue(text.trim());
  if (Array.isArray(listed)) return listed;
  const parts = text.split(",").map((part) => part.trim());
  if (parts.includes("")) throw new InvalidArgumentError("List the values with commas, such as 0,250,500.");
  if (parts.some((part, index) => index > 0 && /^0\d/.test(part)))
    throw new InvalidArgumentError("Commas part the values, so write 1000 for 1,000 and 0.05 for 0,05.");
  return parts.map(parseValue);
}

/** "PATH", "PATH=LOW:HIGH", "PATH=LOW:HIGH:STEPS" or "PATH=A,B,C". */
function parseAxis(text: string): AxisFlags {
  const equals = text.indexOf("=");
  if (equals < 0) return { path: text.trim() };
  const [path, setting] = [text.slice(0, equals).trim(), text.slice(equals + 1)];
  const [from, to, steps, surplus] = setting.split(":");
  if (to === undefined || /^\s*[[{]/.test(setting)) return { path, values: parseValues(setting) };
  if (surplus !== undefined) throw new InvalidArgumentError("Write a range as LOW:HIGH or LOW:HIGH:STEPS.");
  return {
    path,
    from: parseNumber(certain(from)),
    to: parseNumber(to),
    ...(steps !== undefined && { steps: parseCount(steps) }),
  };
}

/** The flags that name what a study varies. `--from` and its like belong to the `--lever` before them. */
export function axisOptions(
  help: string,
  { grid }: { grid: boolean },
): { options: Option[]; axes: AxisFlags[] } {
  const axes: AxisFlags[] = [];
  const open = (text: string): string => {
    // With one lever, its range may come first.
    const early = axes[0]?.path === "" ? axes.pop() : undefined;
    axes.push({ ...early, ...parseAxis(text) });
    return text;
  };
  const part =
    <Key extends keyof AxisFlags>(key: Key, parse: (text: string) => AxisFlags[Key]) =>
    (text: string): string => {
      if (axes.length === 0) axes.push({ path: "" });
      const axis = certain(axes.at(-1));
      if (axis[key] !== undefined) throw new InvalidArgumentError("Give it once, after each --lever.");
      axis[key] = parse(text);
      return text;
    };
  const short = grid ? "PATH=LOW:HIGH[:STEPS] or PATH=A,B,C" : "PATH=LOW:HIGH";
  const options = [
    new Option("--lever <path>", `${help}; repeat it for more`).argParser(open),
    new Option("--from <number>", "the start of that lever's range").argParser(part("from", parseNumber)),
    new Option("--to <number>", "the end of that lever's range").argParser(part("to", parseNumber)),
    ...(grid
      ? [
          new Option("--steps <count>", "how many values it takes, both ends included").argParser(
            part("steps", parseCount),
          ),
          new Option("--values <list>", "its values instead, with commas or as JSON").argParser(
            part("values", parseValues),
          ),
        ]
      : []),
    new Option("--vary <range>", `a lever and its range in one: ${short}`).argParser(open),
  ];
  return { options, axes };
}

/** Refuses a range without its lever, and fewer levers than the study needs. */
export function requireAxes(axes: AxisFlags[], fewest: number): AxisFlags[] {
  if (axes.length >= fewest && axes[0]?.path !== "") return axes;
  const wanted = fewest > 1 ? `${fewest} or more levers` : "what to vary";
  throw InputError.at("--lever", `Name ${wanted}, such as --lever PATH --from 0 --to 100.`);
}
