"""Prices the put described by the JSON argument with QuantLib, and prints the value, its error and the time."""

import json
import sys
import time

import QuantLib as ql

put = json.loads(sys.argv[1])
today = ql.Date(2, 1, 2025)
ql.Settings.instance().evaluationDate = today
days = ql.Actual365Fixed()

process = ql.BlackScholesProcess(
    ql.QuoteHandle(ql.SimpleQuote(put["spot"])),
    ql.YieldTermStructureHandle(ql.FlatForward(today, put["rate"], days)),
    ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), put["volatility"], days)),
)
option = ql.VanillaOption(
    ql.PlainVanillaPayoff(ql.Option.Put, put["strike"]),
    ql.AmericanExercise(today, today + 365),
)
option.setPricingEngine(
    ql.MCAmericanEngine(
        process,
        "pseudorandom",
        timeSteps=put["dates"],
        polynomOrder=put["degree"],
        nCalibrationSamples=put["fittingPaths"],
        requiredSamples=put["valuingPaths"],
        seed=put["seed"],
    )
)

start = time.perf_counter()
value = option.NPV()
seconds = time.perf_counter() - start
print(json.dumps({"value": value, "standardError": option.errorEstimate(), "seconds": seconds}))
