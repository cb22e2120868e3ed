import { type Core, openCore } from "@hedgerow/core";
import { coreOptions } from "./environment";

/** Opens the database for one short task. */
export async function withCore<Value>(task: (core: Core) => Promise<Value>): Promise<Value> {
  const core = await openCore(coreOptions("error"));
  try {
    return await task(core);
  } finally {
    await core.close();
  }
}
