/** The logarithm follows d(ln P) = reversion (logMean - ln P) dt + volatility dW. */
export interface LogOu {
  kind: "log-ou";
  start: number;
  logMean: number;
  reversion: number;
  volatility: number;
}

/** dP = drift P dt + volatility P dW. */
export interface Gbm {
  kind: "gbm";
  start: number;
  drift: number;
  volatility: number;
}

export type Process = LogOu | Gbm;

export interface Moments {
  mean: number;
  standardDeviation: number;
}

const reversionOf = (process: Process): number => (process.kind === "log-ou" ? process.reversion : 0);

/** After `time`, the expected logarithm is `persistence` times today's, plus `shift`. */
export function logStep(process: Process, time: number): { persistence: number; shift: number } {
  if (process.kind === "gbm")
    return { persistence: 1, shift: (process.drift - process.volatility ** 2 / 2) * time };
  const persistence = Math.exp(-process.reversion * time);
  return { persistence, shift: (1 - persistence) * process.logMean };
}

/** The covariance of two logarithms after `time`, were their Brownian motions the same. */
export function logCovariance(first: Process, second: Process, time: number): number {
  const decay = reversionOf(first) + reversionOf(second);
  const exposure = decay === 0 ? time : -Math.expm1(-decay * time) / decay;
  return first.volatility * second.volatility * exposure;
}

export function logMoments(process: Process, time: number): Moments {
  const { persistence, shift } = logStep(process, time);
  return {
    mean: persistence * Math.log(process.start) + shift,
    standardDeviation: Math.sqrt(logCovariance(process, process, time)),
  };
}

export function momentsAt(process: Process, time: number): Moments {
  const log = logMoments(process, time);
  const logVariance = log.standardDeviation ** 2;
  const mean = Math.exp(log.mean + logVariance / 2);
  return { mean, standardDeviation: mean * Math.sqrt(Math.expm1(logVariance)) };
}
