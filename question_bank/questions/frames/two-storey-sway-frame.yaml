format: 1
title: Two-storey frame that sways
topics: [frame, Kani's method, sway]
positive: clockwise
parameters:
  L: {from: 5, to: 8, step: 1}
  h1: {from: 3.5, to: 5, step: 0.5}
  h2: {from: 3, to: 4, step: 0.5}
  H1: {from: 20, to: 60, step: 5}
  H2: {from: 10, to: 30, step: 2}
  k: {choices: [2, 3, 4]}
require: [h1 >= h2, H1 > H2]
structure:
  nodes: {A: [0, 0], B: [0, h1], C: [0, h1 + h2], D: [L, h1 + h2], E: [L, h1], F: [L, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
    DE: {from: D, to: E, EI: EI}
    EF: {from: E, to: F, EI: EI}
    BE: {from: B, to: E, EI: k*EI}
    CD: {from: C, to: D, EI: k*EI}
  supports: {A: fixed, F: fixed}
  loads:
    - {node: B, fx: H1}
    - {node: C, fx: H2}
text: >
  Wind acts at the floor and at the roof. Analyse the frame by Kani's method, with a displacement
  contribution for each storey.
method: kani
solution: |
  The two columns of a storey share its shear equally, so:

  - $M_{BA}$ = −({{H1}} + {{H2}}) × {{h1}} / 2 − ({{MAB}}) = {{MBA}} kN·m
  - $M_{BC}$ = −{{H2}} × {{h2}} / 2 − ({{MCB}}) = {{MBC}} kN·m
  - Joint B balances: $M_{BE}$ = −({{MBA}}) − ({{MBC}}) = {{MBE}} kN·m
parts:
  - {id: MAB, ask: 'End moment $M_{AB}$', answer: 'Mend(AB, A)', marks: 4}
  - {id: MCB, ask: 'End moment $M_{CB}$', answer: 'Mend(BC, C)', marks: 4}
  - id: MBA
    ask: End moment $M_{BA}$
    answer: -(H1 + H2) * h1 / 2 - MAB
    positive: clockwise
  - {id: MBC, ask: 'End moment $M_{BC}$', answer: -H2 * h2 / 2 - MCB, positive: clockwise}
  - id: MBE
    ask: End moment $M_{BE}$
    answer: -MBA - MBC
    positive: [clockwise, sagging]
    marks: 2
examples:
  - parameters: {L: 6, h1: 4, h2: 3, H1: 40, H2: 20, k: 2}
    expected: {MAB: -67.606, MCB: -21.549, MBA: -52.394, MBC: -8.4507, MBE: 60.845}
