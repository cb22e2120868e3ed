export const plant: string = `\
# A company may build one megawatt of backup power, and then run it, mothball it or close it.
format: 1
title: Entry, mothballing and exit of a plant
question: Does a capacity payment or a building grant keep more capacity ready for the money?
about: |
  The numbers are illustrative. The margin is what a year's sales leave after fuel, and it returns
  to a mean. A mothballed plant costs little and earns nothing. A closed plant is gone for good.
  Uptake counts what is built, and the tally counts the years in which it is ready to run.
limits:
  - The plant's own decisions, and the payment, do not move the market's margin.
  - Support is certain, and the plant does not wear out.
currency: EUR
uptakeUnit: MW
years: 30
discountRate: rate

parameters:
  payment: { label: Capacity payment, unit: EUR/MW/year, default: 0, min: 0, max: 100000, lever: true, help: Paid only while the plant is ready to run. }
  grant: { label: Building grant, unit: fraction, default: 0, min: 0, max: 1, lever: true }
  cost: { label: Building cost, unit: EUR/MW, default: 350000, min: 0, max: 2000000 }
  upkeep: { label: Upkeep while ready, unit: EUR/MW/year, default: 40000, min: 0, max: 200000 }
  idleUpkeep: { label: Upkeep while mothballed, unit: EUR/MW/year, default: 5000, min: 0, max: 200000 }
  mothballing: { label: Cost of mothballing, unit: EUR/MW, default: 5000, min: 0, max: 200000 }
  restarting: { label: Cost of a restart, unit: EUR/MW, default: 15000, min: 0, max: 200000 }
  scrap: { label: Scrap value, unit: EUR/MW, default: 30000, min: 0, max: 200000 }
  marginToday: { label: Margin today, unit: EUR/MW/year, default: 50000, min: 1000, max: 300000 }
  usualMargin: { label: Usual margin, unit: EUR/MW/year, default: 50000, min: 1000, max: 300000 }
  volatility: { label: Volatility of the margin, unit: fraction, default: 0.3, min: 0, max: 1 }
  rate: { label: Discount rate, unit: fraction, default: 0.07, min: 0, max: 0.3 }

uncertain:
  margin: { label: Margin, unit: EUR/MW/year, process: log-ou, start: marginToday, logMean: ln(usualMargin), reversion: 0.1, volatility: volatility }

tallies:
  ready: { label: Capacity kept ready, unit: MW-years }

states:
  planned: { label: Planned }
  running: { label: Ready to run, cash: margin - upkeep, support: payment, tally: { ready: 1 } }
  mothballed: { label: Mothballed, cash: -idleUpkeep }
  closed: { label: Closed }

moves:
  build: { label: Build, from: planned, to: running, when: year <= 10, cash: -cost, support: grant * cost, uptake: 1 }
  mothball: { label: Mothball, from: running, to: mothballed, cash: -mothballing }
  restart: { label: Restart, from: mothballed, to: running, cash: -restarting }
  close: { label: Close, from: [running, mothballed], to: closed, cash: scrap }

examples:
  - name: Pay for readiness, or for building
    description: Compare them by capacity kept ready. Only the payment keeps a plant out of mothballs.
    variants:
      - { name: Payment of 10000 EUR/MW a year, changes: { payment: 10000 } }
      - { name: Payment of 20000 EUR/MW a year, changes: { payment: 20000 } }
      - { name: Grant of 30 %, changes: { grant: 0.3 } }
`;
