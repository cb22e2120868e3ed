export const heatPump: string = `\
# A household heats with an ageing gas boiler. It may switch early, and must act when the boiler fails.
format: 1
title: A household's heat pump
question: Does a grant or a carbon price save a tonne of CO₂ at less cost?
about: |
  The numbers are illustrative. The old boiler fails by chance, and a new heating of either kind
  outlasts the model. The household counts its bills for 20 years, and decides in the first 12.

  The carbon price falls on gas only. It is negative support, so its revenue lowers the public cost
  and the household bears it: read the household's value beside the ranking.
limits:
  - The household weighs money alone, and can always pay for a new heating.
  - The need for heat and the pump's performance are the same in every year.
currency: EUR
uptakeUnit: heat pumps
years: 20
discountRate: rate

parameters:
  grant: { label: Heat pump grant, unit: EUR, default: 0, min: 0, max: 15000, lever: true }
  carbonPrice: { label: Carbon price on gas, unit: EUR/t, default: 0, min: 0, max: 400, lever: true }
  pumpCost: { label: Cost of a heat pump, unit: EUR, default: 16000, min: 0, max: 50000 }
  boilerCost: { label: Cost of a new boiler, unit: EUR, default: 6000, min: 0, max: 20000 }
  wear: { label: Failure rate of the old boiler, unit: per year, default: 0.15, min: 0, max: 2 }
  heat: { label: Yearly need of heat, unit: MWh, default: 18, min: 1, max: 60 }
  performance: { label: Heat from each unit of power, default: 3.2, min: 1, max: 6 }
  gridCarbon: { label: CO₂ in power by year, unit: t/MWh, default: [0.3, 0.27, 0.24, 0.21, 0.18, 0.15, 0.12, 0.1], min: 0, max: 2 }
  gasToday: { label: Gas price today, unit: EUR/MWh, default: 110, min: 10, max: 400 }
  powerToday: { label: Power price today, unit: EUR/MWh, default: 280, min: 10, max: 800 }
  link: { label: Correlation of gas and power, default: 0.6, min: -0.9, max: 0.9 }
  rate: { label: Discount rate, unit: fraction, default: 0.04, min: 0, max: 0.3 }

uncertain:
  gas: { label: Gas price, unit: EUR/MWh, process: log-ou, start: gasToday, logMean: ln(gasToday), reversion: 0.12, volatility: 0.18 }
  power: { label: Power price, unit: EUR/MWh, process: log-ou, start: powerToday, logMean: ln(powerToday), reversion: 0.12, volatility: 0.12 }
  boiler: { label: Old boiler, process: regimes, regimes: [working, failed], rates: { working: { failed: wear } } }

correlations:
  - { between: [gas, power], value: link }

formulas:
  # MWh a year. The old boiler loses one point of efficiency each year.
  oldGas: heat / (0.85 - 0.01 * year)
  newGas: heat / 0.95
  pumpPower: heat / performance
  gasCarbon: 0.2 # tonnes in each MWh

tallies:
  co2: { label: CO₂ emitted, unit: t, better: less }

states:
  old:
    label: Old boiler
    cash: -oldGas * gas
    support: -oldGas * gasCarbon * carbonPrice
    tally: { co2: oldGas * gasCarbon }
    mustMove: boiler == "failed" or year == 12
  renewed:
    label: New boiler
    cash: -newGas * gas
    support: -newGas * gasCarbon * carbonPrice
    tally: { co2: newGas * gasCarbon }
  pump:
    label: Heat pump
    cash: -pumpPower * power
    tally: { co2: 'pumpPower * at(gridCarbon, year)' } # quoted, because of the comma inside { }

moves:
  install: { label: Install a heat pump, from: old, to: pump, cash: -pumpCost, support: grant, uptake: 1 }
  replace: { label: Buy a new boiler, from: old, to: renewed, cash: -boilerCost }

examples:
  - name: A grant against a carbon price
    description: Compare them by the tally of CO₂, and see who pays.
    variants:
      - { name: Grant of 3000 EUR, changes: { grant: 3000 } }
      - { name: Carbon price of 30 EUR/t, changes: { carbonPrice: 30 } }
      - { name: Half of each, changes: { grant: 1500, carbonPrice: 15 } }
`;
