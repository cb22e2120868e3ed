import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, it } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { MOST_UNPACKED_BYTES } from "../../src";
import { failureOf, file, readSpells } from "../files";

const data = [
  ["Date", "Price"],
  ...[5, 6, 7, 8].map((price, month) => [
    { value: new Date(Date.UTC(2020, month)), format: "dd/mm/yyyy" },
    price,
  ]),
];
const workbook = (sheets) =>
  writeXlsxFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
const read = (bytes, options = {}) => readSpells(file("a.xlsx", bytes), options);

async function edited(edit) {
  const parts = unzipSync(await workbook({ Prices: data }));
  const name = "xl/worksheets/sheet1.xml";
  return zipSync({ ...parts, [name]: strToU8(edit(strFromU8(parts[name]))) }, { level: 1 });
}
const withRow = (row) => edited((xml) => xml.replace("</sheetData>", `${row}</sheetData>`));

it("finds the sheet with the prices, and asks if there are two", async () => {
  const { spells } = await read(await workbook({ About: [["Our prices"]], Prices: data }));
  expect(spells[0][1]).toMatchObject({ date: "2020-02-01", price: 6 });
  const two = await workbook({ Gas: data, Oil: data.slice(0, 4) });
  expect((await failureOf(read(two))).settlement).toMatchObject({
    option: "sheet",
    choices: [{ value: "Gas" }, { value: "Oil" }],
  });
  expect((await read(two, { sheet: "oil" })).spells[0]).toHaveLength(3);
});

it("ignores phantom cells at the far corner", async () => {
  const { spells } = await read(await withRow('<row r="1048576"><c r="XFD1048576" s="0"/></row>'));
  expect(spells[0]).toHaveLength(4);
});

it.each(['<c r="B5" t="e"><f>1/0</f><v>#DIV/0!</v></c>', '<c r="B5"><f>B4+1</f><v></v></c>'])(
  "does not take %s for an empty cell",
  async (cell) => {
    const bytes = await edited((xml) => xml.replace(/<c r="B5".*?<\/c>/, cell));
    expect(await failureOf(read(bytes))).toMatchObject({ cause: "not-a-number", row: 5, column: 2 });
  },
);

it("names its limits, and a damaged file", async () => {
  await expect(read(await withRow('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'))).rejects.toThrow(
    /cells in a table/,
  );
  await expect(
    read(zipSync({ "a.xml": new Uint8Array(MOST_UNPACKED_BYTES + 1) }, { level: 1 })),
  ).rejects.toThrow(/unpacked size/);
  await expect(read((await workbook({ Prices: data })).subarray(0, 900))).rejects.toThrow(/damaged/);
});
