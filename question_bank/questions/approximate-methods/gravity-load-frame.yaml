format: 1
title: Two-bay frame under gravity load
topics: [approximate analysis, gravity loads, frame]
parameters:
  L1: {from: 7, to: 10, step: 0.5}
  L2: {from: 4, to: 6, step: 0.5}
  h: {from: 3, to: 4.5, step: 0.5}
  w1: {from: 24, to: 40, step: 2}
  w2: {from: 12, to: 22, step: 2}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [0, h], E: [L1, h], F: [L1 + L2, h]}
  members:
    AD: {from: A, to: D, EI: EI}
    BE: {from: B, to: E, EI: EI}
    CF: {from: C, to: F, EI: EI}
    DE: {from: D, to: E, EI: EI}
    EF: {from: E, to: F, EI: EI}
  supports: {A: fixed, B: fixed, C: fixed}
  loads:
    - {member: DE, wy: -w1}
    - {member: EF, wy: -w2}
figure: {stiffness: false}
text: Estimate the forces in the frame by the gravity-load method.
method: gravity
solution: >
  The middle column takes what the girders leave out of balance at E:
  $M_{EB}$ = −({{MED}}) − {{MEF}} = {{MEB}} kN·m.
parts:
  - {id: Mspan, ask: Bending moment at the middle of DE, answer: 'gravity(M(DE, L1 / 2))', marks: 2}
  - {id: MED, ask: 'End moment $M_{ED}$', answer: 'gravity(Mend(DE, E))', marks: 2}
  - {id: MEF, ask: 'End moment $M_{EF}$', answer: 'gravity(Mend(EF, E))', marks: 2}
  - {id: MEB, ask: 'End moment $M_{EB}$', answer: -MED - MEF, positive: anticlockwise, marks: 2}
  - {id: NBE, ask: Axial force in BE, answer: gravity(N(BE)), marks: 2}
examples:
  # 0.08 wL² at mid-span and 0.045 wL² at the ends.
  - parameters: {L1: 10, L2: 5, h: 4, w1: 30, w2: 20}
    expected: {Mspan: 240, MED: -135, MEF: 22.5, MEB: 112.5, NBE: -200}
