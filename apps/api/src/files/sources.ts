import type { PriceFit } from "@hedgerow/core/files";

export type Calibration = PriceFit;
