model: staged-capacity
name: "Marginal wind site: what makes the developer start?"
description: The same site at a profitability of 60 instead of 100, an assumption under which the
  developer waits about five years. A lump sum brings a small first stage at once; a capital grant
  brings more capacity, but later. Solved on the exact lattice.
parameters:
  profit:
    start: 60
  method: lattice
variants:
  - name: Grant of 150 million EUR a stage
    description: Half of each stage's fixed cost.
    changes:
      - { path: policy.fixedCostGrant, value: 150 }
  - name: Capital grant of 10 %
    description: Lowers the cost of every MW.
    changes:
      - { path: policy.capitalGrantShare, value: 0.1 }
  - name: Premium of 5 %
    description: Added to the profit of every stage for life.
    changes:
      - { path: policy.premium, value: 0.05 }
  - name: Permit lapses after year 3
    description: A tighter deadline, with no support.
    changes:
      - { path: horizon, value: 3 }
  - name: Calmer market
    description: Half the volatility, with no support.
    changes:
      - { path: profit.volatility, value: 0.1 }
