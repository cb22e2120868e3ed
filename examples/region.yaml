model: coppice-farm
name: A made-up region of 4,000 farms
description: What does a grant cost for a whole region, and how much goes to farms that would plant
  anyway? These farms are made up, and describe no real place. They differ in size and soil, and
  each may plant a tenth of its land.
parameters:
  farm:
    plots:
      - 10
  uncertainty:
    kind: grid
    points: 61
  population:
    investors:
      - name: Stony ridge
        group: poor soil
        count: 150
        changes:
          - { path: farm.land, value: 40 }
          - { path: farm.labour, value: 200 }
          - { path: farm.plots.0, value: 4 }
          - { path: farm.crops.0.margin, value: 322 }
          - { path: farm.crops.1.margin, value: 277 }
      - name: Sandy heath
        group: poor soil
        count: 250
        changes:
          - { path: farm.land, value: 60 }
          - { path: farm.labour, value: 300 }
          - { path: farm.plots.0, value: 6 }
          - { path: farm.crops.0.margin, value: 376 }
          - { path: farm.crops.1.margin, value: 323 }
      - name: Wet meadow edge
        group: poor soil
        count: 300
        changes:
          - { path: farm.land, value: 50 }
          - { path: farm.labour, value: 250 }
          - { path: farm.plots.0, value: 5 }
          - { path: farm.crops.0.margin, value: 430 }
          - { path: farm.crops.1.margin, value: 369 }
      - name: Upland estate
        group: poor soil
        count: 100
        changes:
          - { path: farm.land, value: 200 }
          - { path: farm.labour, value: 1000 }
          - { path: farm.plots.0, value: 20 }
          - { path: farm.crops.0.margin, value: 403 }
          - { path: farm.crops.1.margin, value: 346 }
      - name: Mixed smallholding
        group: middling soil
        count: 700
        changes:
          - { path: farm.land, value: 40 }
          - { path: farm.labour, value: 200 }
          - { path: farm.plots.0, value: 4 }
          - { path: farm.crops.0.margin, value: 483 }
          - { path: farm.crops.1.margin, value: 415 }
      - name: Valley side
        group: middling soil
        count: 600
        changes:
          - { path: farm.land, value: 80 }
          - { path: farm.labour, value: 400 }
          - { path: farm.plots.0, value: 8 }
          - { path: farm.crops.0.margin, value: 521 }
          - { path: farm.crops.1.margin, value: 447 }
      - name: Family arable
        group: middling soil
        count: 500
        changes:
          - { path: farm.land, value: 100 }
          - { path: farm.labour, value: 500 }
          - { path: farm.plots.0, value: 10 }
          - { path: farm.crops.0.margin, value: 558 }
          - { path: farm.crops.1.margin, value: 479 }
      - name: Contract farm
        group: middling soil
        count: 200
        changes:
          - { path: farm.land, value: 250 }
          - { path: farm.labour, value: 1250 }
          - { path: farm.plots.0, value: 25 }
          - { path: farm.crops.0.margin, value: 591 }
          - { path: farm.crops.1.margin, value: 507 }
      - name: Loam plain
        group: good soil
        count: 500
        changes:
          - { path: farm.land, value: 90 }
          - { path: farm.labour, value: 450 }
          - { path: farm.plots.0, value: 9 }
          - { path: farm.crops.0.margin, value: 644 }
          - { path: farm.crops.1.margin, value: 553 }
      - name: River terrace
        group: good soil
        count: 350
        changes:
          - { path: farm.land, value: 70 }
          - { path: farm.labour, value: 350 }
          - { path: farm.plots.0, value: 7 }
          - { path: farm.crops.0.margin, value: 698 }
          - { path: farm.crops.1.margin, value: 599 }
      - name: Loess estate
        group: good soil
        count: 150
        changes:
          - { path: farm.land, value: 300 }
          - { path: farm.labour, value: 1500 }
          - { path: farm.plots.0, value: 30 }
          - { path: farm.crops.0.margin, value: 752 }
          - { path: farm.crops.1.margin, value: 645 }
      - name: Black earth
        group: good soil
        count: 200
        changes:
          - { path: farm.land, value: 120 }
          - { path: farm.labour, value: 600 }
          - { path: farm.plots.0, value: 12 }
          - { path: farm.crops.0.margin, value: 832 }
          - { path: farm.crops.1.margin, value: 715 }
variants:
  - name: Flat grant
    description: Every farm is offered 1,000 EUR/ha.
    changes:
      - { path: policy.plantingGrant, value: 1000 }
  - name: Targeted grant
    description: Farms on poor soil mostly plant anyway, and get nothing. Those on better soil give up
      more, and are offered more.
    changes:
      - {
          path: population.targeting,
          value:
            [
              { group: poor soil, path: policy.plantingGrant, value: 0 },
              { group: middling soil, path: policy.plantingGrant, value: 1000 },
              { group: good soil, path: policy.plantingGrant, value: 1500 }
            ]
        }
