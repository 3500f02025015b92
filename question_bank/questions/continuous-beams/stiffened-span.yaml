format: 1
title: What if one span is stiffened?
topics: [what if, continuous beam, moment distribution]
positive: clockwise
parameters:
  L1: {from: 5, to: 9, step: 0.5}
  L2: {from: 4, to: 8, step: 0.5}
  w: {from: 12, to: 40, step: 2}
  k: {choices: [2, 2.5, 3, 4]}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
  supports: {A: pin, B: roller, C: fixed}
  loads:
    - {member: AB, wy: -w}
text: >
  Analyse the beam by moment distribution. Then find what changes when span BC alone is made {{k}}
  times as stiff.
method: moment-distribution
solution: |
  Joint B balances, and half is carried over to C: $M_{CB}$ = −{{MBA}} / 2 = {{MCB}} kN·m.

  With BC stiffened, the stiffnesses at B are 3 / {{L1}} for BA and
  4 × {{k}} / {{L2}} for BC, so the distribution factor of BC is {{DFstiff}}.

  One release of B is exact. It leaves on BA the share of $wL^2/8$ that BC takes:
  $M_{BA}$ = {{DFstiff}} × {{w * L1^2 / 8}} = {{MBAstiff}} kN·m. A stiffer neighbour draws more
  moment to the support, and relieves the loaded span.
parts:
  - {id: DFBC, ask: Distribution factor of BC at B, answer: 'DF(BC, B, modified=true)'}
  - id: MBA
    ask: End moment $M_{BA}$
    answer: Mend(AB, B) * DFBC / DF(BC, B, modified=true)  # in proportion to their own factor
    positive: [clockwise, hogging]
    marks: 3
  - id: MCB
    ask: End moment $M_{CB}$
    answer: -MBA / 2
    positive: [clockwise, hogging]
  - id: DFstiff
    ask: Distribution factor of BC at B, once BC is stiffened
    answer: (4 * k / L2) / (4 * k / L2 + 3 / L1)
    unit: none
    marks: 2
  - id: MBAstiff
    ask: End moment $M_{BA}$, once BC is stiffened
    answer: DFstiff * w * L1^2 / 8
    positive: [clockwise, hogging]
    marks: 3
examples:
  - parameters: {L1: 6, L2: 4, w: 20, k: 2}
    expected: {DFBC: 0.66667, MBA: 60, MCB: -30, DFstiff: 0.8, MBAstiff: 72}
