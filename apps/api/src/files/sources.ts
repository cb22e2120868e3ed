import type { PriceFit, SeriesFit } from "@hedgerow/core/files";

export type Calibration = PriceFit;
export type SecondSeries = SeriesFit;
export type FittedSeries = SeriesFit;
