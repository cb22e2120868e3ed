export const newForest: string = `\
# A landowner may plant one hectare of farmland, and later picks the year in which to fell it.
format: 1
title: New forest on farmland
question: Does a planting grant, a yearly payment or a floor under the carbon price bring more forest for the money?
about: |
  The numbers are illustrative. The owner sells credits for the carbon that the stand takes up, and
  buys half of them back on felling; the rest stays in wood products. Felled land is planted again at
  once, and the later rotations count as one land value. Decisions come every second year.
limits:
  - Growth is certain. No fire, storm or pest harms the stand.
  - Farmland earns a fixed rent, and nothing but timber and carbon counts for the forest.
currency: EUR
uptakeUnit: ha
years: 60
stepsPerYear: 0.5
discountRate: rate

parameters:
  grant: { label: Planting grant, unit: EUR/ha, default: 0, min: 0, max: 10000, lever: true }
  payment: { label: Yearly payment, unit: EUR/ha/year, default: 0, min: 0, max: 1000, lever: true }
  term: { label: Length of the payment, unit: years, default: 20, min: 2, max: 40, whole: true, lever: true }
  carbonFloor: { label: Floor under the carbon price, unit: EUR/t, default: 0, min: 0, max: 200, lever: true }
  rent: { label: Farm rent, unit: EUR/ha/year, default: 280, min: 0, max: 2000 }
  planting: { label: Planting cost, unit: EUR/ha, default: 5000, min: 0, max: 20000 }
  landValue: { label: Value of felled forest land, unit: EUR/ha, default: 3000, min: 0, max: 30000 }
  timberToday: { label: Timber price today, unit: EUR/m³, default: 50, min: 5, max: 200 }
  carbonToday: { label: Carbon price today, unit: EUR/t, default: 35, min: 1, max: 200 }
  rate: { label: Discount rate, unit: fraction, default: 0.03, min: 0.005, max: 0.15 }

uncertain:
  timber: { label: Timber price, unit: EUR/m³, process: log-ou, start: timberToday, logMean: ln(timberToday), reversion: 0.1, volatility: 0.12 }
  carbon: { label: Carbon price, unit: EUR/t, process: gbm, start: carbonToday, drift: 0, volatility: 0.12 }

formulas:
  # The stand's volume in m³, and its slope: the growth in a year.
  volume: 700 * (1 - exp(-0.05 * age)) ^ 3
  growth: 700 * 0.15 * (1 - exp(-0.05 * age)) ^ 2 * exp(-0.05 * age)
  density: 0.9 # tonnes of CO₂ in each m³
  released: 0.5 * density * volume

tallies:
  stored: { label: CO₂ stored, unit: t }

states:
  farmland: { label: Farmland, cash: rent, final: rent / rate }
  forest:
    label: Forest
    cash: density * growth * carbon
    support: if(age < term, payment, 0) + density * growth * max(0, carbonFloor - carbon)
    tally: { stored: density * growth }
    mustMove: age >= 44
  felled: { label: Felled }

moves:
  plant: { label: Plant, from: farmland, to: forest, when: year <= 16, cash: -planting, support: grant, uptake: 1 }
  fell:
    label: Fell
    from: forest
    to: felled
    when: age >= 24
    cash: volume * timber - released * carbon + landValue
    tally: { stored: -released }

examples:
  - name: Three ways to pay for new forest
    description: A grant and a payment pay every planter alike. A floor pays only while carbon is cheap.
    variants:
      - { name: Grant of 1500 EUR/ha, changes: { grant: 1500 } }
      - { name: Payment of 60 EUR/ha a year, changes: { payment: 60 } }
      - { name: Carbon floor at 30 EUR/t, changes: { carbonFloor: 30 } }
`;
