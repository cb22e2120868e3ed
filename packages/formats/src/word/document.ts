import {
  Document,
  Footer,
  type IParagraphOptions,
  Packer,
  PageNumber,
  Paragraph,
  type Table,
  TextRun,
} from "docx";
import { chartOf } from "./charts";
import type { Block, Paper, TextStyle } from "./paper";
import { PAGE, STYLES } from "./styles";
import { mosaicOf, tablesOf } from "./tables";

const LOOKS: Record<TextStyle, IParagraphOptions> = {
  title: { heading: "Title" },
  heading: { heading: "Heading1" },
  subheading: { heading: "Heading2" },
  lead: { style: "Headline" },
  body: { style: "BodyText" },
  note: { style: "Note" },
  bullet: { bullet: { level: 0 } },
  code: { style: "ModelText" },
};

/** XML cannot hold these even when escaped, and Word refuses a file that has one. */
const UNWRITABLE = /[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function writable(paper: Paper): Paper {
  return JSON.parse(JSON.stringify(paper), (_, value) =>
    typeof value === "string" ? value.replace(/\r\n?|[\v\f]/g, "\n").replace(UNWRITABLE, "\ufffd") : value,
  );
}

function draw(block: Block): (Paragraph | Table)[] {
  if (block.kind === "table") return tablesOf(block);
  if (block.kind === "chart") return chartOf(block);
  if (block.kind === "mosaic") return mosaicOf(block);
  const { style, text, opening } = block;
  if (style === "code")
    return text.split("\n").map((line) => new Paragraph({ ...LOOKS.code, children: [new TextRun(line)] }));
  const lines = text
    .split("\n")
    .map((line, at) => new TextRun({ text: line, break: at > 0 ? 1 : undefined }));
  const bold = opening ? [new TextRun({ text: `${opening} `, bold: true })] : [];
  return [new Paragraph({ ...LOOKS[style], children: [...bold, ...lines] })];
}

export async function packPaper(paper: Paper): Promise<Uint8Array> {
  const { title, author, footer, blocks } = writable(paper);
  const { width, height, margin } = PAGE;
  const foot = [new TextRun(`${footer} · Page `), new TextRun({ children: [PageNumber.CURRENT] })];
  const document = new Document({
    title,
    creator: author,
    lastModifiedBy: author,
    styles: STYLES,
    sections: [
      {
        properties: {
          page: {
            size: { width, height },
            margin: { top: margin, right: margin, bottom: margin, left: margin },
          },
        },
        footers: { default: new Footer({ children: [new Paragraph({ style: "Note", children: foot })] }) },
        children: blocks.flatMap(draw),
      },
    ],
  });
  return new Uint8Array(await Packer.toArrayBuffer(document));
}
