import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { choice, defineModel, group, quantity, text } from "@hedgerow/solver";

const FAULTS = {
  none() {},
  throws() {
    throw new Error("The boiler burst.");
  },
  hangs: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
  hoards() {
    for (const hoard = []; ; ) hoard.push(new Array(1e6).fill(hoard.length + 0.5));
  },
  async "hoards-arrays"(context) {
    for (const hoard = []; hoard.length < 40; await sleep(60)) {
      context.progress(0.5);
      hoard.push(new Float64Array(4e6));
    }
  },
  "ends-its-thread": () => process.exit(1),
  "ends-its-process": () => process.kill(process.pid, "SIGKILL"),
};

const number = (label, more) =>
  quantity({ label, help: label, unit: "EUR", min: 0, max: 1000, default: 0, ...more });

/**
 * Notes in the gate's folder who began to solve, and waits there until a test opens the gate.
 * A fault therefore lands in mid-run however busy the machine is. The uptake is rebate / 1000.
 */
export const gatedModel = defineModel({
  id: "gated",
  title: "Gated",
  question: "Does the run survive?",
  summary: "Waits at a gate.",
  source: { citation: "A model for tests" },
  engineVersion: 1,
  parameters: group(
    { label: "Gated", help: "The run." },
    {
      rebate: number("Rebate", { lever: true, explore: [0, 1000] }),
      waitsFrom: number("Lowest rebate that goes through the gate"),
      milliseconds: number("Time after the gate", { unit: "ms" }),
      gate: text({ label: "Gate", help: "A folder.", default: "none" }),
      fault: choice({
        label: "Fault",
        help: "What happens after the gate.",
        options: Object.fromEntries(Object.keys(FAULTS).map((fault) => [fault, fault])),
        default: "none",
      }),
    },
  ),
  estimateWork: () => 0.5,
  metrics: {
    uptake: { label: "Uptake", unit: "fraction", help: "Share.", headline: true },
    privateValue: { label: "Gain", unit: "EUR", help: "Gain." },
    publicCost: { label: "Cost", unit: "EUR", help: "Cost." },
  },
  examples: [],
  async run({ rebate, waitsFrom, milliseconds, gate, fault }, context) {
    if (gate !== "none" && rebate >= waitsFrom) {
      appendFileSync(join(gate, "arrivals"), `${process.pid}\n`);
      context.progress(0.5, "At the gate");
      while (!existsSync(join(gate, "open"))) {
        context.throwIfCancelled();
        await sleep(50);
      }
    }
    await sleep(milliseconds);
    await FAULTS[fault](context);
    return {
      answer: "It survived.",
      metrics: {
        uptake: { value: rebate / 1000 },
        privateValue: { value: 0 },
        publicCost: { value: rebate },
      },
      series: [],
      charts: [],
      diagnostics: { method: "Waiting", facts: [], warnings: [] },
    };
  },
});
