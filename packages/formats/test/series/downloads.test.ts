import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { utils, write } from "@e965/xlsx";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { calibrate, MOST_UNPACKED_BYTES } from "../../src";
import { csv, failureOf, file, readSpells } from "../files";

/** Made-up numbers in the layouts of real downloads. The right fits were computed with pandas. */
const download = (name) => file(name, readFileSync(new URL(`../downloads/${name}`, import.meta.url)));
const YEARLY = [5.31472, 0.79439, 0.06861];
const DAILY = [4.0348, 133.67656, 5.28328];

it.each([
  ["units-with-other-column.csv", { column: "Price" }, YEARLY],
  ["flags-with-other-column.csv", { column: "Price" }, YEARLY],
  ["long-two-items-no-overlap.csv", { where: ["Item=Wheat"] }, YEARLY],
  ["faostat-two-items.csv", { where: "item=wheat" }, YEARLY],
  ["smard-negative-hours.csv", { repeats: "mean" }, DAILY],
  ["entsoe-intervals.csv", { repeats: "mean" }, DAILY],
  ["faostat-months.csv", {}, [5.27, 2.38482, 0.35717]],
  ["eurostat-wide.tsv", { where: ["geo=AA"] }, YEARLY],
  ["year-by-month.csv", {}, [5.30275, 5.61107, 0.34156]],
  ["flags-last-rows.csv", {}, YEARLY],
  ["nass-withheld.csv", { gaps: "skip" }, [5.31073, 0.89699, 0.07398]],
  ["iso-weeks.csv", {}, [5.31472, 41.30829, 0.49472]],
  ["half-years.csv", {}, [5.31472, 1.58878, 0.09702]],
  ["marketing-years.csv", {}, YEARLY],
  ["sdmx.csv", {}, YEARLY],
  ["pink-sheet-header.csv", { column: "Wheat, hard" }, [5.31472, 9.53268, 0.23766]],
])("fits %s as pandas does", async (name, options, expected) => {
  const { fit } = await calibrate(download(name), "log-ou", options);
  expect(Object.values(fit.parameters)).toEqual(expected.map((value) => expect.closeTo(value, 5)));
});

it.each([
  ["units-with-other-column.csv", {}, "several-columns", /Several columns/],
  ["flags-with-other-column.csv", {}, "several-columns", /Several columns/],
  ["long-two-items-no-overlap.csv", {}, "several-series", /"Item" has "Apples", "Wheat"/],
  ["faostat-two-items.csv", { repeats: "mean" }, "several-series", /"Item" has "Apples", "Wheat"/],
  ["eurostat-wide.tsv", {}, "several-series", /"geo" has "AA", "BA"/],
  ["eurostat-wide.tsv", { where: "geo=ZZ" }, "several-series", /No row has "ZZ"/],
  ["nass-withheld.csv", {}, "gap", /gap, marked "\(D\)"/],
  ["dots-mangled.csv", {}, "decimal-mark", /decimal point for a thousands mark/],
  ["sdmx.csv", { currency: "HUF" }, "currency", /in EUR, but the scenario is in HUF/],
  ["pink-sheet-header.csv", { column: "Maize", currency: "EUR" }, "currency", /in USD, but .* EUR/],
])("asks about %s", async (name, options, cause, message) => {
  expect(await failureOf(calibrate(download(name), "log-ou", options))).toMatchObject({
    cause,
    message: expect.stringMatching(message),
  });
});

const prices = Array.from(
  { length: 24 },
  (_, index) => Math.round(20_000 + 3000 * Math.sin(index / 2)) / 100,
);
const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
const each = (line) =>
  prices.map((price, index) =>
    line({
      price,
      index,
      year: 2000 + index,
      inYear: 2020 + Math.floor(index / 12),
      month: MONTHS[index % 12],
    }),
  );
const lines = (...parts) => parts.flat().join("\n");
const years = each(({ year }) => year);

describe("the offices' full layouts", () => {
  it.each(
    Object.entries({
      "FAOSTAT, with codes and the year's value among the months": [
        lines(
          "Domain Code,Domain,Area Code (M49),Area,Element Code,Element,Item Code (CPC),Item,Year Code,Year,Months Code,Months,Unit,Value,Flag,Flag Description",
          each(
            ({ price, index, inYear, month }) =>
              `PP,Producer Prices,616,Poland,5530,Producer Price (LCU/tonne),0111,Wheat,${inYear},${inYear},${7001 + (index % 12)},${month},LCU,${price},${index < 12 ? "A,Official figure" : "X,Other"}`,
          ),
          "PP,Producer Prices,616,Poland,5530,Producer Price (LCU/tonne),0111,Wheat,2020,2020,7021,Annual value,LCU,7.5,A,Official figure",
        ),
        {},
        { step: "monthly", unit: "LCU/tonne", leftOut: [{ places: "row 26" }] },
      ],
      "FAOSTAT in bulk, years across and months down": [
        lines(
          "Area Code,Area,Item Code,Item,Months Code,Months,Unit,Y2020,Y2020F,Y2021,Y2021F,Y2022,Y2022F",
          MONTHS.map(
            (month, index) =>
              `173,Poland,15,Wheat,${7001 + index},${month},USD,${prices[index]},A,${prices[index + 12]},${index < 5 ? "A" : "I"},,`,
          ),
          MONTHS.map((month, index) => `173,Poland,44,Barley,${7001 + index},${month},USD,1.5,A,2.5,A,3.5,A`),
        ),
        { where: "Item=Wheat" },
        { step: "monthly", currency: "USD" },
      ],
      "Eurostat's old form, newest first": [
        lines(
          `unit,geo\\time\t${years.toReversed().join(" \t")} \t1999 `,
          `PLN,PL\t${prices.toReversed().join(" ep\t")} \t: c`,
        ),
        {},
        { step: "yearly", currency: "PLN", leftOut: [{ places: "cell Z2", reason: 'a gap, marked ": c"' }] },
      ],
      "Eurostat's spreadsheet": [
        lines(
          "Dataset:;Selling prices",
          "Currency;;Euro",
          "",
          `TIME;${years.join(";;")}`,
          "GEO (Labels)",
          `Austria;${prices.join(";p;")}`,
          `Belgium;${years.map(() => ":").join(";;")}`,
          `Czechia;${prices.join(";;")}`,
          "Special value",
          ":;not available",
        ),
        { where: "GEO=Austria" },
        { currency: "EUR" },
      ],
      "SDMX with labels": [
        lines(
          "STRUCTURE,STRUCTURE_ID,REF_AREA: Reference area,TIME_PERIOD: Time,OBS_VALUE,OBS_STATUS,UNIT_MULT,DECIMALS,BASE_PER",
          ["AT: Austria", "BE: Belgium"].flatMap((area) =>
            each(
              ({ price, year }) => `DATAFLOW,X:Y(1.0),${area},${year},${area < "B" ? price : 1},A,0,2,2015`,
            ),
          ),
        ),
        { where: "REF_AREA=AT" },
        { leftOut: [{ places: "rows 26–49" }] },
      ],
      "NASS, with months and marketing years": [
        lines(
          "Program,Year,Period,Week Ending,Geo Level,State,State ANSI,watershed_code,Commodity,Data Item,Domain,Value,CV (%)",
          each(
            ({ price, inYear, month }) =>
              `SURVEY,${inYear},${month.slice(0, 3).toUpperCase()},,STATE,IOWA,19,00000000,CORN,"CORN, GRAIN - PRICE RECEIVED, MEASURED IN $ / BU",TOTAL,${price},`,
          ).sort(),
          'SURVEY,2020,MARKETING YEAR,,STATE,IOWA,19,00000000,CORN,"CORN, GRAIN - PRICE RECEIVED, MEASURED IN $ / BU",TOTAL,4.5,1.2',
        ),
        {},
        { step: "monthly", unit: "$ / BU", currency: "USD" },
      ],
      "marketing years with their months across": [
        lines(
          "Mkt year,Sep,Oct,Nov,Dec,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Wt avg",
          `2010/11,${prices.slice(0, 12)},1`,
          `2011/12,${prices.slice(12)},1`,
        ),
        {},
        { step: "monthly", spells: [{ 0: { date: "2010-09-01" }, 23: { date: "2012-08-01" } }] },
      ],
      "marketing years that could all be months": [
        lines(
          "Year,Price",
          each(({ price, year }) => `${year}-${String(year + 1).slice(2)},${price}`).slice(0, 24),
        ),
        {},
        { step: "yearly" },
      ],
      "the World Bank's indicators": [
        lines(
          '"Data Source","World Development Indicators",',
          "",
          '"Last Updated Date","2024-06-28",',
          "",
          `"Country Name","Country Code","Indicator Name","${years.join('","')}",`,
          `"Aruba","ABW","Price","${prices.join('","')}",`,
          `"Angola","AGO","Price","${years.join('","')}",`,
        ),
        { where: "Country Code=ABW" },
        { step: "yearly", column: "2000 to 2023" },
      ],
      "the World Bank's DataBank": [
        lines(
          `Country Name,Series Code,1999 [YR1999],${years.map((year) => `${year} [YR${year}]`)}`,
          `Aruba,FP.X,..,${prices}`,
          ",,",
          "Last Updated: 06/28/2024",
        ),
        {},
        { step: "yearly" },
      ],
      "the Pink Sheet, with its row of codes": [
        lines(
          "Commodity Price Data,,",
          "Updated on January 03 2024,,",
          ',Maize,"Wheat, US HRW"',
          ",($/mt),($/mt)",
          ",MAIZE,WHEAT_US_HRW",
          "2019M12,1,…",
          each(
            ({ price, index, inYear }) => `${inYear}M${String((index % 12) + 1).padStart(2, "0")},1,${price}`,
          ),
        ),
        { column: "Wheat, US HRW" },
        { unit: "$/mt" },
      ],
      "years over their quarters": [
        lines(
          `,${years.slice(0, 6).join(",,,,")}`,
          `Item,${each(({ index }) => `Q${(index % 4) + 1}`)}`,
          `Wheat,${prices}`,
        ),
        {},
        { step: "quarterly" },
      ],
      "a merged heading": [
        lines(
          ",Wheat,,Maize,",
          "Year,Price,Quantity,Price,Quantity",
          each(({ price, year }) => `${year},1,2,${price},3`),
        ),
        { column: "Maize Price" },
        {},
      ],
      "a year and a week": [
        lines(
          "Year;Week;Price",
          each(
            ({ price, index }) => `${index < 4 ? `2020;${50 + index}` : `2021;${index - 3}`};${price} zł/t`,
          ),
        ),
        {},
        { step: "weekly", unit: "zł/t", currency: "PLN" },
      ],
    }),
  )("%s", async (_, [content, options, expected]) => {
    const history = await readSpells(csv(content), options);
    expect([...history.prices]).toEqual(prices);
    expect(history).toMatchObject({ breaks: [], ...expected });
  });
});

describe("hours around the changes of the clocks", () => {
  const HOUR = 3_600_000;
  const priceAt = (hour) => ((hour * 37) % 101) - 20.5;
  const hours = Array.from({ length: 24 * 221 }, (_, hour) => Date.UTC(2023, 2, 24, 23) + hour * HOUR);
  const inBerlin = (locale, options) =>
    new Intl.DateTimeFormat(locale, { timeZone: "Europe/Berlin", ...options }).format;
  const [dayOf, clock, german, english] = [
    inBerlin("sv"),
    inBerlin("de", { timeStyle: "short" }),
    inBerlin("de", { dateStyle: "medium" }),
    inBerlin("en-US", { dateStyle: "medium", timeStyle: "short" }),
  ];
  const days = Object.values(
    hours.reduce(
      (all, at, hour) => Object.assign(all, { [dayOf(at)]: [...(all[dayOf(at)] ?? []), priceAt(hour)] }),
      {},
    ),
  );
  const moment = (at) => `${german(at)} ${clock(at)}`;

  it.each(
    Object.entries({
      "ENTSO-E": [
        '"MTU (CET/CEST)","Day-ahead Price [EUR/MWh]","Currency","BZN|DE-LU"\n"26.03.2023 02:00 - 26.03.2023 03:00","",""',
        (at, price) => `"${moment(at)} - ${moment(at + HOUR)}","${price}","EUR"`,
      ],
      "ENTSO-E's newer form": [
        "MTU (CET/CEST),Area,Sequence,Day-ahead Price (EUR/MWh),Intraday Period (CET/CEST),Intraday Price (EUR/MWh)",
        (at, price) =>
          `${moment(at).replaceAll(".", "/")}:00 (CET) - ${moment(at + HOUR).replaceAll(".", "/")}:00 (CEST),BZN|DE-LU,Sequence 1,${price},,`,
      ],
      "SMARD with the hours apart": [
        "Datum;Anfang;Ende;Deutschland [€/MWh] Originalauflösungen;Polen [€/MWh]",
        (at, price) => `${german(at)};${clock(at)};${clock(at + HOUR)};${String(price).replace(".", ",")};-`,
      ],
      "SMARD in English": [
        "Start date;End date;Germany [€/MWh]",
        (at, price) => `${english(at)};${english(at + HOUR)};${price}`,
      ],
    }),
  )("%s", async (name, [header, line]) => {
    const content = lines(
      header,
      hours.map((at, hour) => line(at, priceAt(hour))),
    );
    const history = await readSpells(csv(content), { repeats: "mean" }, { anySign: true });
    expect([...history.prices], name).toEqual(
      days.map((day) => expect.closeTo(day.reduce((a, b) => a + b) / day.length, 9)),
    );
    expect(history).toMatchObject({ step: "daily", currency: "EUR", breaks: [] });
    expect(history.notes.join()).toMatch(/clocks change: 2 days, first on 2023-03-26/);
  });
});

describe("packed files", () => {
  const text = strToU8(
    lines(
      "Year,Price",
      each(({ price, year }) => `${year},${price}`),
    ),
  );
  const sheet = utils.aoa_to_sheet([
    ["Date", "Price"],
    ...each(({ price, year }) => [
      { t: "n", v: Date.UTC(year, 0) / 86_400_000 + 25_569, z: "mmm-yyyy" },
      price,
    ]),
  ]);
  const xls = new Uint8Array(
    write(
      {
        SheetNames: ["About", "Data 1"],
        Sheets: { About: utils.aoa_to_sheet([["Prices"]]), "Data 1": sheet },
      },
      { bookType: "biff8", type: "array" },
    ),
  );

  it.each([
    ["gzip", gzipSync(text), undefined],
    [
      "zip",
      zipSync({
        "prices.csv": text,
        "flags.csv": strToU8("Flag,Text\nA,Official"),
        "__MACOSX/._prices.csv": new Uint8Array(9),
      }),
      "prices.csv",
    ],
    ["xls", xls, "Data 1"],
    ["xls in a zip", zipSync({ "a.xls": xls }), "a.xls: Data 1"],
  ])("reads %s", async (_, bytes, name) => {
    const history = await readSpells(file("a", bytes));
    expect([history.sheet, history.spells[0][1].date, ...history.prices]).toEqual([
      name,
      "2001-01-01",
      ...prices,
    ]);
  });

  it("holds gzip to the limit, and refuses one that is cut short", async () => {
    await expect(
      readSpells(file("a.gz", gzipSync(new Uint8Array(MOST_UNPACKED_BYTES + 1), { level: 1 }))),
    ).rejects.toThrow(/unpacked size/);
    await expect(readSpells(file("a.gz", gzipSync(text).subarray(0, 120)))).rejects.toThrow(/damaged/);
  });
});

it("fits no neighbour in place of prices that it cannot read", async () => {
  const content = lines(
    "Year,Price,Quantity",
    each(({ price, year }) => `${year},about ${price},${price + 1}`),
  );
  expect(await failureOf(readSpells(csv(content)))).toMatchObject({ cause: "several-columns" });
});

it("asks about series that follow each other under any heading, and joins them if told", async () => {
  const content = csv(
    lines(
      "Sorte,Year,Price",
      each(({ price, year }) => `${year < 2012 ? "Weizen" : "Gerste"},${year},${price}`),
    ),
  );
  const { settlement } = await failureOf(readSpells(content));
  expect(settlement.choices.map(({ value }) => value)).toEqual(["Sorte=Weizen", "Sorte=Gerste", "Sorte=*"]);
  for (const where of ["Sorte=*", ["Sorte=Weizen", "Sorte=Gerste"]])
    expect([...(await readSpells(content, { where })).prices]).toEqual(prices);
});
