import type { Json, ParameterChange } from "@hedgerow/parameters";
import { TECHNICAL_PATHS } from "../built-in-names";
import type { ExampleDefinition, ParameterDefinition } from "../definition";
import { Fields } from "../reading/fields";
import type { Entry, Node } from "../reading/nodes";
import { readEntries, readList, readScalar, toJson } from "../reading/values";
import { quoted, wayForward } from "../reading/wording";
import { KIND_NOUNS, type Names } from "./names";
import { readBounded, readValue } from "./parameters";

/** Reads examples against the text's own parameters. The solver checks the technical ones, which it declares. */
export class ExampleReader {
  constructor(
    private readonly names: Names,
    private readonly parameters: ParameterDefinition[],
  ) {}

  read(node: Node | undefined, title: string): ExampleDefinition[] {
    const { report } = this.names;
    const taken = new Set<string>();
    return readList(report, node).map((item, index) => {
      const fields = new Fields(report, item, "example");
      const name =
        this.uniqueName(fields, taken, "examples") ?? (index === 0 ? title : `${title} ${index + 1}`);
      const given = fields.entries("parameters").map((entry) => {
        if (entry.key.text.includes("."))
          report.error(
            entry.key,
            `Under parameters, nest the keys of ${quoted(entry.key.text)}. Only changes take dotted paths.`,
          );
        return this.change(entry);
      });
      const parameters = Object.fromEntries(given.map(({ path, value }) => [path, value]));
      const variantNames = new Set<string>();
      const variants = readList(report, fields.node("variants")).map((listed) => {
        const variant = new Fields(report, listed, "variant");
        return {
          name: this.uniqueName(variant, variantNames, "variants") ?? "",
          description: variant.text("description") ?? "",
          changes: this.changes(variant.node("changes")),
        };
      });
      return { name, description: fields.text("description") ?? "", parameters, variants, place: item.place };
    });
  }

  private uniqueName(fields: Fields, taken: Set<string>, plural: string): string | undefined {
    const name = fields.text("name");
    if (name === undefined) return undefined;
    if (taken.has(name.toLowerCase()))
      this.names.report.error(fields.node("name")!, `Two ${plural} are named ${quoted(name)}. Rename one.`);
    taken.add(name.toLowerCase());
    return name;
  }

  private changes(node: Node | undefined): ParameterChange[] {
    const { report } = this.names;
    if (node?.kind !== "list") return readEntries(report, node).map((entry) => this.change(entry));
    return readList(report, node).flatMap((item) => {
      const fields = new Fields(report, item, "change");
      const [key, value] = [
        readScalar(report, fields.node("path"), "a parameter's path"),
        fields.node("value"),
      ];
      return key && value ? [this.change({ key, value })] : [];
    });
  }

  private change(entry: Entry): ParameterChange {
    return { path: entry.key.text, value: this.value(entry) ?? null };
  }

  private value({ key, value }: Entry): Json | undefined {
    const { report, values } = this.names;
    const [name = "", ...rest] = key.text.split(".");
    if (TECHNICAL_PATHS.includes(name)) return toJson(value);
    const parameter = this.parameters.find((one) => one.name === name);
    if (parameter && rest.length === 0) return readValue(report, value, parameter);
    if (parameter?.kind === "series" && /^\d+$/.test(rest.join(".")))
      return readBounded(report, value, name, parameter);
    const found = values.get(name);
    if (found?.kind === "parameter" && !parameter) return undefined;
    if (found && !parameter)
      return report.error(
        key,
        `${quoted(name)} is ${KIND_NOUNS[found.kind]}. An example can change only parameters.`,
      );
    const advice = report.isFull ? "" : wayForward(key.text, this.names.ofKind("parameter"), "parameters");
    return report.error(key, `Unknown parameter ${quoted(key.text)}. ${advice}`);
  }
}
