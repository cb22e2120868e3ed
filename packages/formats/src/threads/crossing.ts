import { compileModel, InputError, LimitError, type Model, models, pickModel } from "@hedgerow/solver";
import { FileError } from "../file-error";

/** A model holds functions, so it crosses to another thread by name, or as its text. Its metrics may be in a scenario's currency. */
interface ModelName {
  modelId: string;
  text: string | undefined;
  metrics: Model["metrics"];
}

const has = (value: unknown, key: string): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && key in value;
const isModel = (value: unknown): boolean => has(value, "estimateWork") || has(value, "modelId");

/** A task takes a model by itself, as the `model` of an argument, or as that of each item of one. */
function swapModels<From>(value: unknown, swap: (model: From) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => swapModels(item, swap));
  if (isModel(value)) return swap(value as From);
  return has(value, "model") && isModel(value.model) ? { ...value, model: swap(value.model as From) } : value;
}

/** A program that embeds Hedgerow may bring models of its own, which no other thread knows. */
export function canCross(value: unknown): boolean {
  let isKnown = true;
  swapModels(value, (model: Model) => {
    isKnown &&= model.written !== undefined || models.some(({ id }) => id === model.id);
  });
  return isKnown;
}

export const packed = (value: unknown): unknown =>
  swapModels(
    value,
    ({ id, written, metrics }: Model): ModelName => ({ modelId: id, text: written?.text, metrics }),
  );

export const unpacked = (value: unknown): unknown =>
  swapModels(value, ({ modelId, text, metrics }: ModelName): Model => {
    const model = text === undefined ? pickModel(models, modelId) : { ...compileModel(text), id: modelId };
    const isAsDeclared = Object.entries(metrics).every(
      ([key, { unit }]) => model.metrics[key]?.unit === unit,
    );
    return isAsDeclared ? model : { ...model, metrics };
  });

const ERRORS = { FileError, InputError, LimitError };

/** Cloning an error would drop its class and its fields. */
export type Outcome = { value: unknown } | { kind: keyof typeof ERRORS; message: string; fields: object };

export function outcomeOf(error: unknown): Outcome {
  const kind = (["FileError", "InputError", "LimitError"] as const).find(
    (name) => error instanceof ERRORS[name],
  );
  if (!kind) throw error;
  return { kind, message: (error as Error).message, fields: { ...(error as Error) } };
}

export function resultOf(outcome: Outcome): unknown {
  if ("value" in outcome) return unpacked(outcome.value);
  throw Object.setPrototypeOf(
    Object.assign(new Error(outcome.message), outcome.fields),
    ERRORS[outcome.kind].prototype,
  );
}
