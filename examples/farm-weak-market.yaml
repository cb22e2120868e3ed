model: coppice-farm
name: Coppice farm in a weak market
description: Which support gets coppice planted when it barely pays? The farm is that of Spiegel et
  al. (2020). Biomass prices a quarter below theirs are an assumption, and so are the sizes of the
  grants, the payment and the floor.
parameters:
  price:
    multiplier: 0.75
  uncertainty:
    kind: grid
    points: 61
variants:
  - name: No EFA credit
    description: Coppice does not count as ecological focus area.
    changes:
      - { path: policy.efaWeight, value: 0 }
  - name: Full EFA credit
    description: A hectare of coppice counts as much as a hectare of set-aside.
    changes:
      - { path: policy.efaWeight, value: 1 }
  - name: Grant of 500 EUR/ha
    description: About a sixth of the planting cost.
    changes:
      - { path: policy.plantingGrant, value: 500 }
  - name: Grant of 1,000 EUR/ha
    description: About a third of the planting cost.
    changes:
      - { path: policy.plantingGrant, value: 1000 }
  - name: Payment of 75 EUR/ha a year
    description: Over 20 years, worth about as much as the grant of 1,000 EUR/ha.
    changes:
      - { path: policy.annualPayment, value: 75 }
  - name: Price floor of 35 EUR/t
    description: The state tops up any harvest that sells for less.
    changes:
      - { path: policy.priceFloor, value: 35 }
