export const smallest: string = `\
# The smallest model: one price, two states and one move.
format: 1
title: Build now or later
question: When does an investor build, and what does a grant change?
about: The numbers are illustrative. Building pays the project's value once, and costs a fixed sum.
currency: EUR
uptakeUnit: projects
years: 10
discountRate: 0.05

# What scenarios can change. A lever is something that the state sets.
parameters:
  grant: { label: Grant, unit: EUR, default: 0, min: 0, max: 100000, lever: true }
  cost: { label: Building cost, unit: EUR, default: 100000, min: 0 }

# What moves by chance. The investor sees it each year before deciding.
uncertain:
  worth: { label: Value of the project, unit: EUR, process: gbm, start: 100000, drift: 0, volatility: 0.2 }

# The first state is the start.
states:
  waiting: { label: Waiting }
  built: { label: Built }

# Cash comes from the market, and support from the state.
moves:
  build: { label: Build, from: waiting, to: built, cash: worth - cost, support: grant, uptake: 1 }

examples:
  - name: A small or a large grant
    description: A larger grant brings more projects, but each further one costs more.
    variants:
      - { name: Small grant, changes: { grant: 10000 } }
      - { name: Large grant, changes: { grant: 25000 } }
`;
