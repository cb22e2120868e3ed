import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { hedgerow, root, scratch, scratchFile } from "./command";

const steps = readFileSync(join(root, "docs/writing-a-model.md"), "utf8").split(/^## \d\. /m);
const blocks = (step, kind) =>
  [...steps[step].matchAll(new RegExp(`\`\`\`${kind}\\n(.*?)\`\`\``, "gs"))].map(([, block]) => block);

/** Saves a step's file and runs its commands. Gives what they print as JSON, but for `check`. */
async function follow(step, name = "truck.yaml") {
  scratchFile(name, blocks(step, "yaml")[0]);
  const printed = [];
  for (const line of blocks(step, "console").join("").trim().split("\n")) {
    const [, command, file, ...flags] = line.split(" ");
    const { code, stdout, stderr } = await hedgerow([
      command,
      join(scratch, file),
      ...flags,
      ...(command === "check" ? [] : ["--json"]),
    ]);
    expect(code, `${line}\n${stderr}`).toBe(0);
    if (command !== "check") printed.push(JSON.parse(stdout));
  }
  return printed;
}

/** The manual's figures are rounded. */
function expectFigure(shown, value) {
  expect(Math.abs(Number(shown.replaceAll(",", "")) / value - 1), `${shown} for ${value}`).toBeLessThan(
    0.015,
  );
}

function expectSaid(step, pattern, value) {
  expectFigure(pattern.exec(steps[step].replaceAll("\n", " "))[1], value);
}

const savings = (12_000 * (1 - 1.06 ** -20)) / (1 - 1 / 1.06);

it("step 1 buys at once, for the annuity less the cost", async () => {
  const [{ metrics }] = await follow(1);
  expect(metrics.privateValue.value).toBeCloseTo(savings - 120_000, 6);
  expect(metrics.meanWait.value).toBe(0);
  expectSaid(1, /investor is ([\d,]+) EUR/, metrics.privateValue.value);
});

it("step 2 buys at the higher cost only with the grant", async () => {
  const [without, granted] = await follow(2);
  expect([without.metrics.uptake.value, granted.metrics.uptake.value]).toEqual([0, 1]);
  expectSaid(2, /gains ([\d,]+) EUR/, granted.metrics.privateValue.value);
});

it("step 3 waits", async () => {
  const [{ metrics }] = await follow(3);
  expectSaid(3, /falls to (\d+) %/, 100 * metrics.investmentChance.value);
  expectSaid(3, /about ([\d,]+) EUR/, metrics.privateValue.value);
  expect((metrics.privateValue.value - metrics.valueOfWaiting.value) / (savings - 120_000)).toBeCloseTo(1, 3);
});

it("steps 4 and 5 rank three designs", async () => {
  const [{ metrics }] = await follow(4);
  expectSaid(4, /chance of (\d+) %/, 100 * metrics.investmentChance.value);
  expectSaid(4, /about (\d+) t/, metrics.avoided.value);

  const [byTruck, byTonne, sought] = await follow(5, "designs.yaml");
  const rows = [...steps[5].matchAll(/^\| \d .*/gm)].map(([row]) =>
    row.split("|").map((cell) => cell.trim()),
  );
  expect(rows).toHaveLength(3);
  for (const [, rank, name, uptake, cost, aTruck, aTonne] of rows) {
    const [trucks, tonnes] = [byTruck, byTonne].map(({ designs }) =>
      designs.find((design) => design.name === name),
    );
    expect([trucks.rank, tonnes.rank]).toEqual([Number(rank), Number(rank)]);
    expectFigure(uptake, metrics.uptake.value + trucks.additionalUptake);
    expectFigure(cost, trucks.additionalCost);
    expectFigure(aTruck, trucks.costPerUnit);
    expectFigure(aTonne, tonnes.costPerUnit);
  }
  expectSaid(5, /grant of about ([\d,]+) EUR/, sought.value);
});
