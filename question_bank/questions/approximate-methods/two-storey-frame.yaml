format: 1
title: Two-storey frame under wind and gravity
topics: [approximate analysis, portal method, gravity loads, frame]
parameters:
  L: {from: 5, to: 8, step: 0.5}
  h1: {from: 3.5, to: 5, step: 0.5}
  h2: {from: 3, to: 4, step: 0.5}
  H1: {from: 20, to: 50, step: 5}
  H2: {from: 10, to: 24, step: 2}
  w1: {from: 6, to: 20, step: 2}
  w2: {from: 2, to: 8, step: 1}
require: [h1 >= h2, H1 > H2, w1 > w2]
structure:
  nodes:
    {A: [0, 0], B: [L, 0], C: [2 * L, 0],
     D: [0, h1], E: [L, h1], F: [2 * L, h1],
     G: [0, h1 + h2], H: [L, h1 + h2], I: [2 * L, h1 + h2]}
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
  supports: {A: pin, B: pin, C: pin}
  loads:
    - {node: G, fx: H2}
    - {node: D, fx: H1}
    - {member: GH, wy: -w2}
    - {member: HI, wy: -w2}
    - {member: DE, wy: -w1}
    - {member: EF, wy: -w1}
text: >
  The frame is pinned at its feet. Estimate the effects of the wind by the portal method, and those
  of the vertical loads by the gravity-load method. Then combine them.
method: [portal, gravity]
solution: |
  Under wind, the girders' moments balance those of the columns at G and D, and column AD holds down
  both girders' shears: $N_{AD}$ = (2 × {{MGDwind}} + {{MDAwind}}) / {{L / 2}} = {{NADwind}} kN.

  Under gravity, joint G balances when the column takes the opposite of the girder's moment, so
  together $M_{GD}$ = {{MGDwind}} − {{MGHgravity}} = {{MGD}} kN·m.
parts:
  - {id: MGDwind, ask: 'End moment $M_{GD}$ from the wind', answer: 'portal(Mend(DG, G))', marks: 2}
  - {id: MDAwind, ask: 'End moment $M_{DA}$ from the wind', answer: 'portal(Mend(AD, D))', marks: 2}
  - id: NADwind
    ask: Axial force in AD from the wind
    answer: (2 * MGDwind + MDAwind) / (L / 2)
    positive: tension
    marks: 2
  - {id: NDEwind, ask: Axial force in DE from the wind, answer: portal(N(DE))}
  - id: MGHgravity
    ask: End moment $M_{GH}$ from gravity
    answer: gravity(Mend(GH, G))
    marks: 2
  - {id: MDEgravity, ask: 'End moment $M_{DE}$ from gravity', answer: 'gravity(Mend(DE, D))'}
  - id: MGD
    ask: End moment $M_{GD}$ from both together
    answer: MGDwind - MGHgravity
    positive: anticlockwise
    marks: 2
examples:
  - parameters: {L: 5, h1: 4, h2: 4, H1: 20, H2: 10, w1: 6, w2: 2}
    expected:
      {MGDwind: 5, MDAwind: 30, NADwind: 16, NDEwind: -15, MGHgravity: 2.25, MDEgravity: 6.75,
       MGD: 2.75}
