/** Counts how often a model's method errors cover the real distance: `tsx scripts/method-errors.ts MODEL [CASES]`. */
import { measureCase, STUDIES } from "../packages/solver/test/models/coverage";

const [id = "", count = "100", first = "0"] = process.argv.slice(2);
if (!Object.hasOwn(STUDIES, id)) throw new Error(`Name one of ${Object.keys(STUDIES).join(", ")}.`);

const rows = [];
for (let index = 0; index < Number(count); index++)
  rows.push(...(await measureCase(id, Number(first) + index)));

const percent = (shares: number[], rank: number): string =>
  `${(100 * (shares.sort((a, b) => a - b)[Math.floor(rank * (shares.length - 1))] ?? 0)).toFixed(3)} %`;

for (const method of new Set(rows.map((row) => row.method))) {
  const own = rows.filter((row) => row.method === method);
  const missed = own.filter(({ isCovered }) => !isCovered);
  console.log(`${method}: ${own.length - missed.length} of ${own.length} figures covered`);
  for (const key of ["uptake", "publicCost", "privateValue"]) {
    // A share of almost nothing says little.
    const largest = Math.max(...own.filter((row) => row.key === key).map(({ limit }) => limit));
    const sized = own.filter((row) => row.key === key && row.limit > largest / 1000);
    const real = sized.map(({ value, limit }) => Math.abs(value / limit - 1));
    const stated = sized.map(({ methodError, limit }) => methodError / limit);
    console.log(
      `  ${key} (${sized.length} cases): real distance ${percent(real, 0.5)} at the median and ` +
        `${percent(real, 1)} at most; stated error ${percent(stated, 0.5)} at the median`,
    );
  }
  for (const { index, key, value, limit, methodError } of missed)
    console.log(`  missed in case ${index}: ${key} ${value} ± ${methodError}, against ${limit}`);
}
