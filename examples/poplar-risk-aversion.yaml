model: risk-adjusted-npv
name: "Poplar and price risk: what caution costs"
description: The four growers of Finger (2016), starting from one who ignores risk, with no support.
  The calmer market of the last variant is an assumption.
parameters:
  riskAversion: 0
variants:
  - name: Somewhat cautious
    description: Risk aversion of 0.001.
    changes:
      - { path: riskAversion, value: 0.001 }
  - name: Cautious
    description: Risk aversion of 0.002.
    changes:
      - { path: riskAversion, value: 0.002 }
  - name: Very cautious
    description: Risk aversion of 0.003.
    changes:
      - { path: riskAversion, value: 0.003 }
  - name: Very cautious, calmer market
    description: Risk aversion of 0.003, with half the price volatility.
    changes:
      - { path: riskAversion, value: 0.003 }
      - { path: price.volatility, value: 0.11 }
