import Table from "cli-table3";

const BORDERS = ["top", "bottom"]
  .flatMap((edge) => [edge, `${edge}-mid`, `${edge}-left`, `${edge}-right`])
  .concat("left", "left-mid", "mid", "mid-mid", "right", "right-mid");

/** Aligned columns without rules. */
export function columns(rows: string[][], aligns: ("left" | "right")[] = []): string {
  const table = new Table({
    chars: { ...Object.fromEntries(BORDERS.map((border) => [border, ""])), middle: "  " },
    style: { "padding-left": 0, "padding-right": 0, border: [], head: [] },
    colAligns: aligns,
  });
  table.push(...rows);
  return table.toString().replace(/ +$/gm, "");
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}
