import { defaultsOf, models, resolveParameters } from "@hedgerow/solver";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { calibrate, calibrationChanges, fitTargetsOf, pastedText } from "../../src";
import { csv, failureOf, readSpells } from "../files";

const prices = Array.from(
  { length: 30 },
  (_, month) => Math.round(150_000 + 60_000 * Math.sin(month / 3)) / 100,
);
const dates = prices.map((_, month) => new Date(Date.UTC(2019, month)));
const iso = (date) => date.toISOString().slice(0, 10);
const spelled = (locale, options = {}) =>
  new Intl.DateTimeFormat(locale, { timeZone: "UTC", ...options }).format;
const lines = (line) => dates.map((date, index) => line(date, prices[index], index));
const table = (header, line) => [header, ...lines(line)].join("\n");
const withDates = (spell) => table("Date;Price", (date, price) => `${spell(date)};${price}`);
const clean = table("Date,Price", (date, price) => `${iso(date)},${price}`);
const german = table(
  "Datum;Preis in €",
  (date, price) => `${spelled("de")(date)};${price.toLocaleString("de")} €`,
);
const read = (content, options = {}) => readSpells(csv(content), options);

describe("a history as people save it", () => {
  it.each(
    Object.entries({
      clean,
      "byte-order mark": `\ufeff${clean.replaceAll("\n", "\r\n")}`,
      "UTF-16": iconv.encode(clean.replaceAll(",", "\t"), "utf-16"),
      "unmarked UTF-16": iconv.encode(clean, "utf-16be"),
      "Windows-1252": iconv.encode(german, "windows-1252"),
      "declared delimiter": `sep=;\n${german}`,
      dollars: table("DATE,PRICE", (date, price) => `${iso(date)},"$${price.toLocaleString("en")}"`),
      "title and footer": `Gas, "spot" prices 2019\nUpdated,2024-05-01\n\n${clean}\n,\n,,\nAverage,1500\nSource: our own`,
      "row of units": clean.replace("\n", "\n,EUR/t\n"),
      "no header": clean.slice(11),
      "newest first": ["Date,Price", ...clean.split("\n").slice(1).reverse()].join("\n"),
      "row numbers": table(
        '"","date","price"',
        (date, price, index) => `"${index + 1}",${iso(date)},${price}`,
      ),
      "price first": table("Price,Date", (date, price) => `${price},${iso(date)}`),
      "year and month": table(
        "Year,Month,Price",
        (date, price) => `${date.getUTCFullYear()},${date.getUTCMonth() + 1},${price}`,
      ),
      spaces: table("Date Price", (date, price) => `${iso(date)}  ${String(price).replace(".", ",")}`),
      "month first": withDates(spelled("en-US")),
      "short years": withDates(spelled("en-GB", { dateStyle: "short" })),
      "in full": withDates(spelled("en-US", { dateStyle: "full" })),
      French: withDates(spelled("fr", { month: "short", year: "numeric" })),
      "Jan-19": withDates((date) =>
        spelled("en-US", { month: "short", year: "2-digit" })(date).replace(" ", "-"),
      ),
      "2019M01": withDates((date) => iso(date).slice(0, 7).replace("-", "M")),
      compact: withDates((date) => iso(date).replaceAll("-", "")),
      timestamps: withDates((date) => date.toISOString()),
      serials: withDates((date) => date / 86_400_000 + 25_569),
    }),
  )("%s", async (_, content) => {
    const { step, spells } = await read(content);
    expect(step).toBe("monthly");
    expect(spells).toMatchObject([lines((date, price) => ({ date: iso(date), price }))]);
  });
});

describe("the step", () => {
  const days = Array.from({ length: 120 }, (_, day) => new Date(Date.UTC(2023, 10, day + 1)));
  const trading = days
    .filter((date) => date.getUTCDay() % 6 > 0 && !/12-2[56]|01-01/.test(iso(date)))
    .map(iso);
  const history = (labels) => labels.map((label, index) => `${label},${10 + (index % 7)}`).join("\n");

  it.each([
    ["trading-daily", trading],
    ["daily", days.map(iso)],
    ["weekly", days.filter((date) => date.getUTCDay() === 5).map(iso)],
    ["monthly", ["2024-01-31", "2024-02-29", "2024-03-28", "2024-04-30"]],
    ["quarterly", ["2023-Q3", "2023-Q4", "2024-Q1", "2024-Q2"]],
    ["yearly", [1998, 1999, 2000, 2001]],
  ])("is %s", async (step, labels) => {
    expect(await read(history(labels))).toMatchObject({ step, spells: [{ length: labels.length }] });
  });

  it("may be coarser than the dates, taking one price for each calendar period", async () => {
    const { spells } = await read(clean, { step: "yearly", repeats: "last" });
    expect(spells[0].map(({ price }) => price)).toEqual([prices[11], prices[23], prices[29]]);
  });

  it("takes a missing fortnight for a gap, not for holidays", async () => {
    expect(await failureOf(read(history(trading.toSpliced(10, 10))))).toMatchObject({
      cause: "gap",
      row: 11,
    });
  });
});

describe("what is ambiguous", () => {
  const row5 = (line) =>
    clean
      .split("\n")
      .toSpliced(4, 1, ...line)
      .join("\n");

  it.each([
    ["date-order", 2, 1, "mdy", "d,p\n01/02/2020,1\n01/03/2020,2\n01/04/2020,3", [3]],
    ["decimal-mark", 2, 2, "comma", "d;p\n2020;1.234\n2021;987\n2022;1.100", [3]],
    ["gap", 5, 1, "skip", row5([]), [3, 26]],
    ["gap", 5, 2, "skip", row5(["2019-04-01,NA"]), [3, 26]],
    ["repeated-date", 6, 1, "mean", row5(["2019-04-01,1", "2019-04-01,2"]), [30]],
    ["not-positive", 5, 2, "skip", row5(["2019-04-01,0"]), [3, 26]],
    ["several-columns", 1, 3, "Oil", table("Date,Gas,Oil", (date, price) => `${iso(date)},${price},7`), [30]],
    ["step", 3, 1, "yearly", "d,p\n\nJan-20,1\nJan-21,2\nJan-22,3", [3]],
    [
      "encoding",
      1,
      undefined,
      "windows-1251",
      iconv.encode(clean.replace("Price", "Цена"), "windows-1251"),
      [30],
    ],
  ])("%s names its place, and its option settles it", async (cause, row, column, value, content, lengths) => {
    const error = await failureOf(read(content));
    expect(error).toMatchObject({ cause, row, column });
    expect(error.settlement.choices).toContainEqual({ value, label: expect.any(String) });
    const { spells } = await read(content, { [error.settlement.option]: value });
    expect(spells.map(({ length }) => length)).toEqual(lengths);
  });

  it.each([
    ["not-a-date", 5, row5(["2019-04-31,5"])],
    ["not-a-date", 2, clean.replace("2019-01-01", "2019-13-01")],
    ["not-a-number", 2, clean.replace(",1500\n", ",15oo\n")],
    ["layout", 5, row5(["2019-04-01,1,5"])],
    ["unit", 3, "d,p\n2020,$1\n2021,€2\n2022,$3"],
    ["syntax", 5, row5(['2019-04-01,"5'])],
  ])("%s is refused in row %i", async (cause, row, content) => {
    expect(await failureOf(read(content))).toMatchObject({ cause, row });
  });
});

describe("calibrate", () => {
  it("offers the other process where there is no mean reversion", async () => {
    const doubling = pastedText("2020\t1\n2021\t2\n2022\t4\n2023\t8");
    expect(await failureOf(calibrate(doubling, "log-ou"))).toMatchObject({
      cause: "no-mean-reversion",
      settlement: { option: "process" },
    });
    const { fit, fan } = await calibrate(doubling, "gbm");
    expect(fit.parameters.drift).toBeCloseTo(Math.LN2, 12);
    expect(fan.quantiles[2].prices.at(-1)).toBeCloseTo(8 * 2 ** (fan.times.at(-1) - 2023), 9);
  });

  it.each(models.filter((model) => model.priceProcess))("gives $id valid changes", async (model) => {
    const calibration = await calibrate(csv(clean), model.priceProcess.process);
    const values = resolveParameters(
      model,
      {},
      calibrationChanges(fitTargetsOf(model)[0], defaultsOf(model), calibration),
    );
    expect(JSON.stringify(values)).toContain(`"volatility":${calibration.fit.parameters.volatility}`);
  });
});
