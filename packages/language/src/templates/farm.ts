export const farm: string = `\
# A farm may give land to an energy crop. Each year it plans its other crops anew, on what is left.
format: 1
title: An energy crop beside a crop plan
question: How much land does a farm give to miscanthus, and which support moves it most cheaply?
about: |
  The numbers are illustrative. Miscanthus yields from its third year and stands for 15. It takes land
  from the crop plan but little labour. Wheat and maize pay more when biomass is dear, through straw
  and biogas, so a high price also raises what the farm gives up.
limits:
  - Yields are certain, and one price drives the margins of all crops.
  - The farm plants once, in one of three sizes.
currency: EUR
uptakeUnit: ha
years: 21
discountRate: rate

parameters:
  grant: { label: Planting grant, unit: EUR/ha, default: 0, min: 0, max: 4000, lever: true }
  floorPrice: { label: Guaranteed biomass price, unit: EUR/t, default: 0, min: 0, max: 200, lever: true }
  fallowCredit: { label: Share that counts as fallow, unit: fraction, default: 0, min: 0, max: 1, lever: true }
  land: { label: Arable land, unit: ha, default: 100, min: 50, max: 1000 }
  hours: { label: Labour, unit: hours/year, default: 800, min: 200, max: 10000 }
  planting: { label: Planting cost, unit: EUR/ha, default: 3000, min: 0, max: 10000 }
  harvest: { label: Yield of miscanthus, unit: t/ha, default: 15, min: 0, max: 30 }
  harvesting: { label: Cost of harvest and haulage, unit: EUR/t, default: 25, min: 0, max: 100 }
  priceToday: { label: Biomass price today, unit: EUR/t, default: 80, min: 10, max: 300 }
  rate: { label: Discount rate, unit: fraction, default: 0.04, min: 0, max: 0.3 }

uncertain:
  price: { label: Biomass price, unit: EUR/t, process: log-ou, start: priceToday, logMean: ln(priceToday), reversion: 0.1, volatility: 0.18 }

# In other formulas, "crops" is the plan's best margin in a year.
plans:
  crops:
    label: Crop plan
    activities: [wheat, maize, rapeseed, fallow]
    maximise: (600 + 2 * price) * wheat + (350 + 5 * price) * maize + 450 * rapeseed - 50 * fallow
    subjectTo:
      arable: wheat + maize + rapeseed + fallow + area <= land
      labour: 9 * wheat + 12 * maize + 7 * rapeseed + fallow + 3 * area <= hours
      rotation: wheat <= 2 * (maize + rapeseed)
      setAside: fallow + fallowCredit * area >= 0.05 * land

formulas:
  tonnes: if(age >= 2, area * harvest, 0)

tallies:
  biomass: { label: Biomass harvested, unit: t }

memory:
  area: 0

states:
  before: { label: Crops only, cash: crops }
  growing:
    label: With miscanthus
    cash: crops + tonnes * (price - harvesting)
    support: tonnes * max(0, floorPrice - price)
    tally: { biomass: tonnes }
    next: { area: 'if(age == 14, 0, area)' } # the land is free again after the last harvest
    lasts: 15
    then: after
  after: { label: Cleared, cash: crops }

moves:
  plant:
    label: Plant miscanthus
    from: before
    to: growing
    when: year <= 6
    choose: { size: [10, 20, 40] }
    set: { area: size }
    cash: -planting * size
    support: grant * size
    uptake: size

examples:
  - name: Money, or a lighter rule
    description: Counting miscanthus as fallow costs the state nothing, but helps only the first hectares.
    variants:
      - { name: Grant of 800 EUR/ha, changes: { grant: 800 } }
      - { name: Guaranteed price of 70 EUR/t, changes: { floorPrice: 70 } }
      - { name: Counts 30 % as fallow, changes: { fallowCredit: 0.3 } }
`;
