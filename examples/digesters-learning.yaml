model: digester-adoption
name: "Dairy digesters: learning from early adopters"
description: The central case of Astill and Shumway (2016), in which every adopter's experience is
  seen at no cost, with the changes of their Figs. 7 to 11. The capital cost, the weight on
  environmental value and the overestimate of risk are their assumptions, and are not fitted to
  observed adoption.
parameters:
  {}
variants:
  - name: No learning
    description: Dairies ignore what adopters find.
    changes:
      - { path: learning.enabled, value: false }
  - name: The first adopters teach most
    description: A learning exponent of 0.2.
    changes:
      - { path: learning.exponent, value: 0.2 }
  - name: Cheap digesters
    description: 2,800 USD a cow, about the survey's mean.
    changes:
      - { path: capitalCost, value: 2800 }
  - name: Dear digesters
    description: 5,000 USD a cow.
    changes:
      - { path: capitalCost, value: 5000 }
  - name: Greener dairies
    description: Twice the weight on environmental value.
    changes:
      - { path: environmentalScale, value: 0.4 }
  - name: Less doubt
    description: Half the overestimate of risk.
    changes:
      - { path: noise, value: 3 }
  - name: Discount rate of 5 %
    description: One point higher.
    changes:
      - { path: discountRate, value: 0.05 }
