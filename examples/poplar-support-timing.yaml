model: risk-adjusted-npv
name: "Poplar for a cautious grower: pay up front or yearly?"
description: One hectare of poplar on fallow land, with the costs and prices of Finger (2016). The
  grower's risk aversion and the sizes of the payments are assumptions. Three of the designs cost
  the state 600 EUR/ha each and are worth the same to the grower, but a constant risk loading ranks
  them apart.
parameters:
  {}
variants:
  - name: Planting grant of 300 EUR/ha
    description: Too small to close the gap.
    changes:
      - { path: policy.plantingGrant, value: 300 }
  - name: Planting grant of 600 EUR/ha
    description: All the support comes in year 0.
    changes:
      - { path: policy.plantingGrant, value: 600 }
  - name: Yearly payment of about 34 EUR/ha
    description: The same public cost as 600 EUR/ha at planting, spread over 30 years.
    changes:
      - { path: policy.annualPayment, value: 34.15246539521755 }
  - name: Recultivation grant of about 1,870 EUR/ha
    description: The same public cost as 600 EUR/ha at planting, paid in year 30.
    changes:
      - { path: policy.recultivationGrant, value: 1874.3694579719013 }
  - name: Half the planting cost
    description: A grant of 1,437.50 EUR/ha, far more than the grower needs.
    changes:
      - { path: policy.plantingGrant, value: 1437.5 }
