format: 1
title: Two-bay frame by the cantilever method
topics: [approximate analysis, cantilever method, frame]
parameters:
  L1: {from: 4, to: 7, step: 1}
  L2: {from: 5, to: 9, step: 1}
  h1: {from: 4, to: 5, step: 0.5}
  h2: {from: 3, to: 4, step: 0.5}
  H1: {from: 35, to: 70, step: 5}
  H2: {from: 16, to: 32, step: 2}
require: [L2 > L1]
structure:
  nodes:
    {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0],
     D: [0, h1], E: [L1, h1], F: [L1 + L2, h1],
     G: [0, h1 + h2], H: [L1, h1 + h2], I: [L1 + L2, h1 + h2]}
  members:
    AD: {from: A, to: D, EI: EI}
    BE: {from: B, to: E, EI: EI}
    CF: {from: C, to: F, EI: EI}
    DG: {from: D, to: G, EI: EI}
    EH: {from: E, to: H, EI: EI}
    FI: {from: F, to: I, EI: EI}
    DE: {from: D, to: E, EI: EI}
    EF: {from: E, to: F, EI: EI}
    GH: {from: G, to: H, EI: EI}
    HI: {from: H, to: I, EI: EI}
  supports: {A: fixed, B: fixed, C: fixed}
  loads:
    - {node: G, fx: H2}
    - {node: D, fx: H1}
text: >
  Estimate the forces that the wind causes, by the cantilever method. Moments on member ends are
  positive anticlockwise.
method: cantilever
solution: |
  A girder's shear is the step in the force of the column at its end, and acts at its hinge,
  {{L1 / 2}} m away:

  - $M_{GH}$ = −{{NDG}} × {{L1 / 2}} = {{MGH}} kN·m
  - $M_{DE}$ = −({{NAD}} − {{NDG}}) × {{L1 / 2}} = {{MDE}} kN·m
parts:
  - {id: NDG, ask: Axial force in DG, answer: cantilever(N(DG)), marks: 3}
  - {id: NAD, ask: Axial force in AD, answer: cantilever(N(AD)), marks: 2}
  - {id: NCF, ask: Axial force in CF, answer: cantilever(N(CF))}
  - id: MGH
    ask: End moment $M_{GH}$
    answer: -NDG * L1 / 2
    positive: [anticlockwise, hogging]
    marks: 2
  - id: MDE
    ask: End moment $M_{DE}$
    answer: (NDG - NAD) * L1 / 2
    positive: [anticlockwise, hogging]
    marks: 2
examples:
  # Columns at -7, -1 and 8 m from their centroid; overturning moments of 60 and 320 kN·m.
  - parameters: {L1: 6, L2: 9, h1: 5, h2: 4, H1: 50, H2: 30}
    expected:
      {NDG: 60 * 7 / 114, NAD: 320 * 7 / 114, NCF: -320 * 8 / 114, MGH: -11.053, MDE: -47.895}
