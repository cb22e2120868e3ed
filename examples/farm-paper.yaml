model: coppice-farm
name: Coppice farm of the paper
description: "The 100 ha farm in northern Germany of Spiegel et al. (2020), on their full case:
  10,000 price paths, a tree of 100 leaves and 24 years. The grants are assumptions: the paper has
  none."
parameters:
  {}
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
