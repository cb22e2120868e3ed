import { INK, INK_SOFT } from "./palette";
import type { LegendEntry } from "./swatch";

export interface ChartLabels {
  title: string;
  xTitle: string;
  yTitle: string;
  legend: LegendEntry[];
}

const MARGIN = 16;
const LINE = 18;

function element(name: string, attributes: Record<string, string | number>, text = ""): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [attribute, value] of Object.entries(attributes)) made.setAttribute(attribute, String(value));
  made.textContent = text;
  return made;
}

/** The plot with its title, legend and axis titles, which the page sets around it in HTML. */
export function toSvg(plot: SVGSVGElement, { title, xTitle, yTitle, legend }: ChartLabels): Blob {
  const box = plot.getBoundingClientRect();
  const longest = Math.max(
    title.length * 9,
    ...[xTitle, yTitle, ...legend.map(({ label }) => label)].map((text) => text.length * 7 + 32),
  );
  const top = MARGIN + LINE * (legend.length + 3);
  const [width, height] = [Math.max(box.width, longest) + 2 * MARGIN, top + box.height + LINE + MARGIN];
  const image = element("svg", {
    width,
    height,
    "font-family": "Inter, Helvetica, Arial, sans-serif",
    "font-size": 12,
  });
  const copy = plot.cloneNode(true) as SVGSVGElement;
  copy.removeAttribute("style");
  for (const [name, value] of Object.entries({ x: MARGIN, y: top, width: box.width, height: box.height }))
    copy.setAttribute(name, String(value));
  image.append(
    element("rect", { width, height, fill: "white" }),
    element("text", { x: MARGIN, y: MARGIN + 12, fill: INK, "font-size": 16, "font-weight": 600 }, title),
    ...legend.flatMap(({ label, colour, dash, fill }, index) => {
      const y = MARGIN + LINE * (index + 2);
      const look = {
        "stroke-width": fill ? 10 : 2.5,
        "stroke-opacity": fill ?? 1,
        "stroke-dasharray": (!fill && dash) || "none",
      };
      return [
        element("path", { d: `M${MARGIN} ${y - 4}h24`, stroke: colour, ...look }),
        element("text", { x: MARGIN + 32, y, fill: INK }, label),
      ];
    }),
    element("text", { x: MARGIN, y: top - 6, fill: INK_SOFT }, yTitle),
    copy,
    element(
      "text",
      { x: MARGIN + box.width / 2, y: height - MARGIN, fill: INK_SOFT, "text-anchor": "middle" },
      xTitle,
    ),
  );
  return new Blob([new XMLSerializer().serializeToString(image)], { type: "image/svg+xml" });
}

/** At three times the size, for print. */
export async function toPng(svg: Blob): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * 3, image.height * 3);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}
