import { formatExact } from "@hedgerow/solver";
import { RateLimiterMemory, RateLimiterRes } from "rate-limiter-flexible";
import type { UserCaller } from "../access/caller";
import type { Limits } from "../limits";
import { RateError } from "./rate-error";

async function consume(limiter: RateLimiterMemory, key: string, limit: string): Promise<void> {
  await limiter.consume(key).catch((refusal: unknown) => {
    if (!(refusal instanceof RateLimiterRes)) throw refusal;
    throw new RateError(limit, `${formatExact(limiter.points)} a minute are allowed.`, refusal.msBeforeNext);
  });
}

/** Counts in memory: the limit protects this one server, and must cost less than the requests do. */
export class RequestRates {
  private readonly byCredential: RateLimiterMemory;
  private readonly byAddress: RateLimiterMemory;

  constructor(limits: Limits) {
    this.byCredential = new RateLimiterMemory({ points: limits.requests, duration: 60 });
    this.byAddress = new RateLimiterMemory({ points: limits.strangerRequests, duration: 60 });
  }

  count(caller: UserCaller | undefined, address: string): Promise<void> {
    return caller && caller.credential.kind !== "system"
      ? consume(this.byCredential, caller.credential.id, "requests with a token or session")
      : consume(this.byAddress, address, "requests without an account");
  }
}
