import { Download } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { type Cell, toCsv } from "@/kit/format/csv";
import { IconButton } from "@/kit/ui/button";
import { download } from "@/kit/ui/download";
import { Muted } from "@/kit/ui/layout";
import { Menu, MenuItem } from "@/kit/ui/menu";
import { toast } from "@/kit/ui/toast";
import styles from "./chart.module.css";
import { type ChartLabels, toPng, toSvg } from "./save-image";
import { type LegendEntry, Swatch } from "./swatch";

interface ChartFrameProps extends ChartLabels {
  note?: string | null;
  /** Its data for CSV, headings first. */
  rows: () => Cell[][];
  /** The plot. Its first `svg` is what is saved, so colour it by attributes. */
  children: ReactNode;
}

/** Gives any plot its title, legend, axis titles, note and downloads. */
export function ChartFrame({ note, rows, children, ...labels }: ChartFrameProps): ReactNode {
  const { title, xTitle, yTitle, legend } = labels;
  const plot = useRef<HTMLDivElement>(null);
  async function saveImage(format: "svg" | "png"): Promise<void> {
    const drawn = plot.current?.querySelector<SVGSVGElement>("svg:not([aria-hidden])");
    if (!drawn) return;
    try {
      const svg = toSvg(drawn, labels);
      download(format === "svg" ? svg : await toPng(svg), title, format);
    } catch {
      toast("This browser could not make the image.", "error");
    }
  }
  return (
    <figure className={styles.figure} aria-label={title}>
      <figcaption className={styles.caption}>
        <h3>{title}</h3>
        <Menu
          trigger={
            <IconButton label={`Download “${title}”`}>
              <Download />
            </IconButton>
          }
        >
          <MenuItem onSelect={() => download(toCsv(rows()), title, "csv")}>Data as CSV</MenuItem>
          <MenuItem onSelect={() => saveImage("svg")}>Image as SVG</MenuItem>
          <MenuItem onSelect={() => saveImage("png")}>Image as PNG</MenuItem>
        </Menu>
      </figcaption>
      {legend.length > 0 && (
        <ul className={styles.legend}>
          {legend.map(({ label, ...look }) => (
            <li key={label + look.colour} className={styles.key}>
              <Swatch {...look} />
              {label}
            </li>
          ))}
        </ul>
      )}
      <p className={styles.axis}>{yTitle}</p>
      <div ref={plot} className={styles.plot}>
        {children}
      </div>
      <p className={styles.axis} data-axis="x">
        {xTitle}
      </p>
      {note && <Muted small>{note}</Muted>}
    </figure>
  );
}

/** What a plot shows on hover or focus. */
export function ChartTip({
  title,
  readings,
  children,
}: {
  title: string;
  readings: (Partial<LegendEntry> & { label: string; text: string })[];
  children?: ReactNode;
}): ReactNode {
  return (
    <div className={styles.tip}>
      <strong>{title}</strong>
      {readings.map(({ label, text, colour, ...look }) => (
        <div key={`${label}${colour}`} className={styles.reading}>
          <span className={styles.key}>
            {colour && <Swatch colour={colour} {...look} />}
            {label}
          </span>
          <output>{text}</output>
        </div>
      ))}
      {children}
    </div>
  );
}
