model: staged-capacity
name: "Wind site in stages: grant, lump sum or premium?"
description: The site of Drud and Boomsma (2012), on which a first stage already pays. The discount
  rate, the lifetime, the units and the sizes of the support are assumptions. The first three
  designs cost the state similar sums, but only the capital grant puts all of it on the cost of a
  further turbine.
parameters:
  {}
variants:
  - name: Capital grant of 8 %
    description: Lowers the cost of every MW.
    changes:
      - { path: policy.capitalGrantShare, value: 0.08 }
  - name: Fixed costs paid in full
    description: 300 million EUR for each stage, whatever its size.
    changes:
      - { path: policy.fixedCostGrant, value: 300 }
  - name: Premium of 4.5 %
    description: Added to the profit of every stage for life.
    changes:
      - { path: policy.premium, value: 0.045 }
  - name: Capital grant of 25 %
    description: A large programme, to see whether each further MW gets dearer.
    changes:
      - { path: policy.capitalGrantShare, value: 0.25 }
  - name: Permit lapses after year 5
    description: A tighter deadline, with no support.
    changes:
      - { path: horizon, value: 5 }
