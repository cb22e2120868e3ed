model: wind-portfolio
name: "Wind farms: feed-in cuts and grandfathering"
description: An investor with 1 billion EUR may buy up to ten wind farms in Germany and France, and
  knows that the tariff may be cut by about 13 %. The tariff of 91 EUR/MWh and the investor's
  foresight are assumptions. The rest is from Gatzert and others (2020).
parameters:
  countries:
    - name: Germany
      tariff: 91
      cutSize: 0.135417
      cutProbability: 0.001197
      cutMonth: null
      supportMonths: 240
      farmCost: 80000000
      lifeMonths: 360
      fullOutput: 36000
      operatingCost: 177000
      riskPremium: 0.00214
      load:
        mean: 0.2097
        volatility: 0.0599333
        seasons:
          - 0.0981
          - 0.024
          - 0.0489
          - -0.0251
          - -0.0313
          - -0.0662
          - -0.0651
          - -0.0661
          - -0.0318
          - -0.0019
          - 0.0411
          - 0.0755
      inflation:
        level: 0.0009679
        reversion: 0.7572
        volatility: 0.00154464
    - name: France
      tariff: 91
      cutSize: 0.130417
      cutProbability: 0.000759
      cutMonth: null
      supportMonths: 240
      farmCost: 80000000
      lifeMonths: 360
      fullOutput: 36000
      operatingCost: 177000
      riskPremium: 0.00214
      load:
        mean: 0.2097
        volatility: 0.0599333
        seasons:
          - 0.0981
          - 0.024
          - 0.0489
          - -0.0251
          - -0.0313
          - -0.0662
          - -0.0651
          - -0.0661
          - -0.0318
          - -0.0019
          - 0.0411
          - 0.0755
      inflation:
        level: 0.0011137
        reversion: 1.0098
        volatility: 0.00201167
  investor:
    anticipatesCuts: true
variants:
  - name: Cut of 16 %
    description: If a cut comes, it takes 16 % of the tariff from old and new farms alike.
    changes:
      - { path: countries.0.cutSize, value: 0.16 }
      - { path: countries.1.cutSize, value: 0.16 }
  - name: Cut of 16 %, grandfathered
    description: If a cut comes, it takes 16 % of the tariff from new farms only.
    changes:
      - { path: countries.0.cutSize, value: 0.16 }
      - { path: countries.1.cutSize, value: 0.16 }
      - { path: policy.grandfathering, value: true }
  - name: Cut of 17 %
    description: If a cut comes, it takes 17 % of the tariff from old and new farms alike.
    changes:
      - { path: countries.0.cutSize, value: 0.17 }
      - { path: countries.1.cutSize, value: 0.17 }
  - name: Cut of 17 %, grandfathered
    description: If a cut comes, it takes 17 % of the tariff from new farms only.
    changes:
      - { path: countries.0.cutSize, value: 0.17 }
      - { path: countries.1.cutSize, value: 0.17 }
      - { path: policy.grandfathering, value: true }
  - name: Cut of 20 %
    description: If a cut comes, it takes 20 % of the tariff from old and new farms alike.
    changes:
      - { path: countries.0.cutSize, value: 0.2 }
      - { path: countries.1.cutSize, value: 0.2 }
  - name: Cut of 20 %, grandfathered
    description: If a cut comes, it takes 20 % of the tariff from new farms only.
    changes:
      - { path: countries.0.cutSize, value: 0.2 }
      - { path: countries.1.cutSize, value: 0.2 }
      - { path: policy.grandfathering, value: true }
  - name: Grandfathering with a lower tariff
    description: Farms already built are spared any cut, and the tariff is 89.6 EUR/MWh.
    changes:
      - { path: countries.0.tariff, value: 89.6 }
      - { path: countries.1.tariff, value: 89.6 }
      - { path: policy.grandfathering, value: true }
  - name: Cut of 20 % announced for year 18
    description: The only cut is a certain one, 18 years from the start, for old and new farms alike.
    changes:
      - { path: countries.0.cutSize, value: 0.2 }
      - { path: countries.1.cutSize, value: 0.2 }
      - { path: countries.0.cutMonth, value: 216 }
      - { path: countries.1.cutMonth, value: 216 }
