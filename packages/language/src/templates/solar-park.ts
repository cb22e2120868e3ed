export const solarPark: string = `\
# A developer holds a site for one megawatt, and may build in any of the next ten years.
format: 1
title: A solar park under five kinds of support
question: Which support scheme gets a solar park built at the least cost to the state?
about: |
  The numbers are illustrative. A park runs for 25 years and sells its power at the market price.

  - A **grant** pays a share of the building cost.
  - A **premium** adds a fixed sum to the price.
  - A **tariff** buys the power at a fixed price. A park may leave it in any year, for good.
  - A **floor** tops the price up to a level, and leaves higher prices to the park.
  - A two-sided **contract** for difference tops up too, but takes back what lies above the level.

  The law may be repealed in any year. Parks built after that get nothing.
limits:
  - The power price does not fall as more parks are built.
  - Output and upkeep are certain, and permits and the grid connection cause no delay.
currency: EUR
uptakeUnit: MW
years: 35
discountRate: rate
riskAversion: aversion

parameters:
  scheme: { label: Support scheme, choices: [none, premium, tariff, floor, contract], default: none, lever: true }
  level: { label: Level of support, unit: EUR/MWh, default: 0, min: 0, max: 200, lever: true, help: The premium or the guaranteed price. It needs a scheme. }
  grant: { label: Capital grant, unit: fraction, default: 0, min: 0, max: 1, lever: true }
  term: { label: Length of support, unit: years, default: 15, min: 1, max: 25, whole: true, lever: true }
  grandfathered: { label: Parks keep their terms after a repeal, default: true, lever: true }
  repealRate: { label: Risk of repeal, unit: per year, default: 0.05, min: 0, max: 2 }
  cost: { label: Building cost today, unit: EUR/MW, default: 700000, min: 0, max: 3000000 }
  learning: { label: Yearly fall in cost, unit: fraction, default: 0.02, min: 0, max: 0.2 }
  output: { label: Yearly output, unit: MWh/MW, default: 1000, min: 0, max: 8760 }
  upkeep: { label: Yearly upkeep, unit: EUR/MW, default: 12000, min: 0, max: 100000 }
  priceToday: { label: Power price today, unit: EUR/MWh, default: 55, min: 1, max: 300 }
  volatility: { label: Price volatility, unit: fraction, default: 0.15, min: 0, max: 1 }
  rate: { label: Discount rate, unit: fraction, default: 0.05, min: 0, max: 0.3 }
  aversion: { label: Risk aversion, unit: per EUR, default: 0, min: 0, max: 0.0001 }

uncertain:
  price: { label: Power price, unit: EUR/MWh, process: gbm, start: priceToday, drift: 0, volatility: volatility }
  law: { label: Support law, process: regimes, regimes: [kept, repealed], rates: { kept: { repealed: repealRate } } }

formulas:
  outlay: cost * (1 - learning) ^ year
  # What the state adds to each MWh. Under a tariff or a contract it can be negative.
  topUp: >
    if(scheme == "none", 0,
    if(scheme == "premium", level,
    if(scheme == "floor", max(0, level - price), level - price)))
  paid: entitled and age < term and (grandfathered or law == "kept")

tallies:
  energy: { label: Power generated, unit: MWh }

memory:
  entitled: false

states:
  waiting: { label: Waiting }
  running:
    label: Running
    cash: output * price - upkeep
    support: if(paid, output * topUp, 0)
    tally: { energy: output }
    lasts: 25
    then: retired
  retired: { label: Retired }

moves:
  build:
    label: Build
    from: waiting
    to: running
    when: year <= 10
    set: { entitled: law == "kept" }
    cash: -outlay
    support: if(law == "kept", grant * outlay, 0)
    uptake: 1
  # Without "to", the park stays in its state and keeps its age.
  leave: { label: Leave the tariff, from: running, when: scheme == "tariff" and paid, set: { entitled: false } }

examples:
  - name: Five ways to support a solar park
    description: Schemes that pay most when prices are low reach the parks that would not be built otherwise.
    variants:
      - { name: Grant of 20 %, changes: { grant: 0.2 } }
      - { name: Premium of 15 EUR/MWh, changes: { scheme: premium, level: 15 } }
      - { name: Tariff of 65 EUR/MWh, changes: { scheme: tariff, level: 65 } }
      - { name: Floor at 55 EUR/MWh, changes: { scheme: floor, level: 55 } }
      - { name: Contract at 70 EUR/MWh, changes: { scheme: contract, level: 70 } }
  - name: A premium that may be withdrawn
    description: The same premium is worth less to a developer who may lose it.
    variants:
      - { name: Safe once built, changes: { scheme: premium, level: 15 } }
      - { name: Lost on repeal, changes: { scheme: premium, level: 15, grandfathered: false } }
`;
