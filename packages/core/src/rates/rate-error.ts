import { formatExact, LimitError } from "@hedgerow/solver";

/** A limit that lifts by itself. */
export class RateError extends LimitError {
  readonly retryAfterSeconds: number;

  constructor(limit: string, detail: string, waitMs: number) {
    const seconds = Math.max(1, Math.ceil(waitMs / 1000));
    const wait = seconds > 90 ? `${Math.ceil(seconds / 60)} minutes` : `${formatExact(seconds)} s`;
    super(limit, `${detail} Try again in ${wait}.`);
    this.retryAfterSeconds = seconds;
  }
}
