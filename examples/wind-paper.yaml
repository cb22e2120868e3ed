model: wind-portfolio
name: "Wind farms: the paper's investor"
description: "The case of Gatzert and others (2020): a tariff of 89.3 EUR/MWh, a look-ahead of three
  months, and cuts that come as a surprise. The June start is an assumption, as the paper gives
  none."
parameters:
  lookAhead: 3
variants:
  - name: No wind farms
    description: The investor has only the traded assets and the bank account.
    changes:
      - { path: farms.allowed, value: false }
  - name: No policy risk
    description: The tariff is never cut.
    changes:
      - { path: countries.0.cutProbability, value: 0 }
      - { path: countries.1.cutProbability, value: 0 }
  - name: Surprise cut of 20 % after two years
    description: Both countries cut the tariff in month 24, for old and new farms alike.
    changes:
      - { path: countries.0.cutSize, value: 0.2 }
      - { path: countries.1.cutSize, value: 0.2 }
      - { path: countries.0.cutMonth, value: 24 }
      - { path: countries.1.cutMonth, value: 24 }
  - name: Cuts anticipated
    description: The investor prices the chance of a cut into a farm's value.
    changes:
      - { path: investor.anticipatesCuts, value: true }
