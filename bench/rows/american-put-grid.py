"""Prices the put with QuantLib's finite differences: very finely, and on the quickest grid that is near enough."""

import json
import math
import statistics
import sys
import time

import QuantLib as ql

put = json.loads(sys.argv[1])
today = ql.Date(2, 1, 2025)
ql.Settings.instance().evaluationDate = today
days = ql.Actual365Fixed()

# Exercise dates must be whole days, so they lie a week apart, and the rates are scaled to make that a year.
dates = [today + 7 * (date + 1) for date in range(put["dates"])]
scale = 365 / (7 * put["dates"])
process = ql.BlackScholesProcess(
    ql.QuoteHandle(ql.SimpleQuote(put["spot"])),
    ql.YieldTermStructureHandle(ql.FlatForward(today, put["rate"] * scale, days)),
    ql.BlackVolTermStructureHandle(
        ql.BlackConstantVol(today, ql.NullCalendar(), put["volatility"] * math.sqrt(scale), days)
    ),
)
option = ql.VanillaOption(ql.PlainVanillaPayoff(ql.Option.Put, put["strike"]), ql.BermudanExercise(dates))


def price(steps, points, repeats):
    times = []
    for _ in range(repeats):
        option.setPricingEngine(ql.FdBlackScholesVanillaEngine(process, steps, points))
        start = time.perf_counter()
        value = option.NPV()
        times.append(time.perf_counter() - start)
    return {"value": value, "seconds": statistics.median(times), "steps": steps, "points": points}


truth = price(2000, 2000, 1)["value"]
near = []
for steps in (50, 100, 200):
    # From fine to coarse, so that a grid that is near only by chance does not count.
    for points in (400, 280, 200, 140, 100, 70, 50, 35, 25):
        priced = price(steps, points, 15)
        if abs(priced["value"] - truth) > put["tolerance"]:
            break
        near.append(priced)
print(json.dumps({"truth": truth, **min(near, key=lambda priced: priced["seconds"])}))
