model: digester-adoption
name: "Dairy digesters: a capital grant or information sharing?"
description: "Which brings more digesters for the money? At the start there is no support, and
  adopters keep their experience to themselves. The cost of sharing, 100 USD a cow for each adopter
  who shares, is an assumption: the paper gives none. So are the sizes of the grants and the
  payment. The dairies are those of Astill and Shumway (2016)."
parameters:
  policy:
    informationSharing: 0
    sharingCost: 100
variants:
  - name: Half of adopters share
    description: The state pays to publish the results of every second adopter.
    changes:
      - { path: policy.informationSharing, value: 0.5 }
  - name: All adopters share
    description: The state pays to publish every adopter's results.
    changes:
      - { path: policy.informationSharing, value: 1 }
  - name: All share, but no learning
    description: The state pays for full sharing, and other dairies take no notice.
    changes:
      - { path: policy.informationSharing, value: 1 }
      - { path: learning.enabled, value: false }
  - name: Capital grant of 10 %
    description: 390 USD a cow towards each digester, with no sharing.
    changes:
      - { path: policy.capitalGrantShare, value: 0.1 }
  - name: Yearly payment of 28.70 USD a cow
    description: Worth as much to an adopter as the 10 % grant, with no sharing.
    changes:
      - { path: policy.annualPayment, value: 28.7 }
  - name: Grant of 3 %, and all share
    description: A small grant, on condition that the adopter's results are published.
    changes:
      - { path: policy.capitalGrantShare, value: 0.03 }
      - { path: policy.informationSharing, value: 1 }
