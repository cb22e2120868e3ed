/** A figure that a paper prints, beside the one that Hedgerow computes. */
export interface ReproducedFigure {
  figure: string;
  /** Where the paper prints it: "Table 4". */
  where: string;
  unit: string;
  paper: number | string;
  ours: number | string;
  /** Why they differ, if they do. */
  note?: string;
}
