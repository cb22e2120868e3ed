import { InputError, type Model } from "@hedgerow/solver";

/** `path` names the argument that holds the keys. */
export function requireMetrics(model: Model, keys: readonly string[], path: string): void {
  const unknown = keys.find((key) => !Object.hasOwn(model.metrics, key));
  if (unknown === undefined) return;
  const known = Object.keys(model.metrics).join(", ");
  throw InputError.at(path, `There is no metric "${unknown.slice(0, 80)}". The metrics are ${known}.`);
}
