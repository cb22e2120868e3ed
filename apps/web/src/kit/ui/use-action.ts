import { useState } from "react";
import { announce } from "@/kit/graphql/changes";
import { describeError, type Failure } from "@/kit/graphql/errors";
import { toast } from "./toast";

export interface Action<Arguments extends unknown[]> {
  /** Never rejects. */
  run: (...args: Arguments) => Promise<void>;
  busy: boolean;
  failure?: Failure;
  clear: () => void;
}

/** Work that a user starts. A failure is toasted, unless the caller shows it `inline`. */
export function useAction<Arguments extends unknown[]>(
  work: (...args: Arguments) => Promise<unknown>,
  { inline = false } = {},
): Action<Arguments> {
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<Failure>();
  async function run(...args: Arguments): Promise<void> {
    setBusy(true);
    setFailure(undefined);
    try {
      await work(...args);
    } catch (error) {
      setFailure(describeError(error));
      if (!inline) toast(describeError(error).message, "error");
    }
    setBusy(false);
    // The user's own changes show even while the subscription is down.
    announce({ kind: "CATCH_UP" });
  }
  return { run, busy, failure, clear: () => setFailure(undefined) };
}
