export * from "@hedgerow/stochastic/calibration";
