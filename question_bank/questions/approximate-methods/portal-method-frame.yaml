format: 1
title: Three-bay frame by the portal method
topics: [approximate analysis, portal method, frame, US units]
units: kip-ft
parameters:
  L1: {from: 18, to: 26, step: 2}
  L2: {from: 20, to: 30, step: 2}
  h1: {from: 14, to: 18, step: 1}
  h2: {from: 11, to: 14, step: 1}
  H1: {from: 12, to: 24, step: 1}
  H2: {from: 5, to: 11, step: 1}
structure:
  nodes:
    {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [2 * L1 + L2, 0],
     E: [0, h1], F: [L1, h1], G: [L1 + L2, h1], H: [2 * L1 + L2, h1],
     J: [0, h1 + h2], K: [L1, h1 + h2], L: [L1 + L2, h1 + h2], M: [2 * L1 + L2, h1 + h2]}
  members:
    AE: {from: A, to: E, EI: EI}
    BF: {from: B, to: F, EI: EI}
    CG: {from: C, to: G, EI: EI}
    DH: {from: D, to: H, EI: EI}
    EJ: {from: E, to: J, EI: EI}
    FK: {from: F, to: K, EI: EI}
    GL: {from: G, to: L, EI: EI}
    HM: {from: H, to: M, EI: EI}
    EF: {from: E, to: F, EI: EI}
    FG: {from: F, to: G, EI: EI}
    GH: {from: G, to: H, EI: EI}
    JK: {from: J, to: K, EI: EI}
    KL: {from: K, to: L, EI: EI}
    LM: {from: L, to: M, EI: EI}
  supports: {A: fixed, B: fixed, C: fixed, D: fixed}
  loads:
    - {node: J, fx: H2}
    - {node: E, fx: H1}
text: Estimate the forces that the wind causes, by the portal method.
method: portal
solution: |
  From the two column moments, with hinges at the middle of the girders:

  - Joint E balances: $M_{EF}$ = −{{MAE}} − {{MEJ}} = {{MEF}} kip·ft
  - Column AE holds down the shears of EF and JK:
    $N_{AE}$ = ({{-MEF}} + {{MEJ}}) / {{L1 / 2}} = {{NAE}} kip
  - An interior column has twice the shear: $M_{BF}$ = 2 × {{MAE}} = {{MBF}} kip·ft
parts:
  - {id: MAE, ask: 'End moment $M_{AE}$', answer: 'portal(Mend(AE, A))', marks: 2}
  - {id: MEJ, ask: 'End moment $M_{EJ}$', answer: 'portal(Mend(EJ, E))', marks: 2}
  - id: MEF
    ask: End moment $M_{EF}$
    answer: -MAE - MEJ
    positive: [anticlockwise, hogging]
    marks: 2
  - {id: NAE, ask: Axial force in AE, answer: 2 * (MEJ - MEF) / L1, positive: tension, marks: 2}
  - id: MBF
    ask: End moment $M_{BF}$
    answer: 2 * MAE
    positive: anticlockwise
    marks: 2
examples:
  # An exterior column takes a sixth of the storey's shear: 1 kip above and 3 kip below.
  - parameters: {L1: 20, L2: 24, h1: 14, h2: 12, H1: 12, H2: 6}
    expected: {MAE: 21, MEJ: 6, MEF: -27, NAE: 3.3, MBF: 42}
