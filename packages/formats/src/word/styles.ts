import type { IStylesOptions } from "docx";

const INK = "1E2420";
export const INK_SOFT = "565E57";
export const RULE = "DDD7C8";
export const WASH = "E8EFE1";
const ACCENT = "2C6139";

export const SANS = "Calibri";
const SERIF = "Cambria";

/** A4, in twentieths of a point. */
export const PAGE = { width: 11_906, height: 16_838, margin: 1247 };
export const TEXT_WIDTH: number = PAGE.width - 2 * PAGE.margin;

export const hex = (colour: string): string => colour.replace("#", "").toUpperCase();

const heading = (size: number, before: number) => ({
  run: { font: SERIF, size, bold: true, color: INK },
  paragraph: { keepNext: true, spacing: { before, after: 100 } },
});

/** Named styles, so that a ministry's template restyles the whole file. Sizes are in half points. */
export const STYLES: IStylesOptions = {
  default: {
    document: { run: { font: SANS, size: 21, color: INK, language: { value: "en-GB" } } },
    title: heading(44, 0),
    heading1: heading(29, 360),
    heading2: heading(23, 220),
    listParagraph: { paragraph: { spacing: { after: 70 } } },
  },
  paragraphStyles: [
    { id: "Normal", name: "Normal", quickFormat: true },
    {
      id: "BodyText",
      name: "Body Text",
      basedOn: "Normal",
      paragraph: { spacing: { after: 130, line: 264 } },
    },
    {
      id: "Headline",
      name: "Headline",
      basedOn: "Normal",
      run: { font: SERIF, size: 27, color: ACCENT },
      paragraph: { spacing: { before: 160, after: 200 } },
    },
    {
      id: "Note",
      name: "Note",
      basedOn: "Normal",
      run: { size: 18, color: INK_SOFT },
      paragraph: { spacing: { before: 80, after: 130 } },
    },
    { id: "TableText", name: "Table Text", basedOn: "Normal", run: { size: 18 } },
    { id: "TableNote", name: "Table Note", basedOn: "TableText", run: { size: 15, color: INK_SOFT } },
    { id: "ModelText", name: "Model Text", basedOn: "Normal", run: { font: "Courier New", size: 15 } },
  ],
};
