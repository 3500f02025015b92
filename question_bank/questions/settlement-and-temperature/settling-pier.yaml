format: 1
title: Bridge girder on a pier that settles
topics: [settlement, continuous beam, force method, US units]
units: kip-ft
parameters:
  L1: {from: 30, to: 50, step: 5}
  L2: {from: 30, to: 50, step: 5}
  d: {from: 0.3, to: 1.5, step: 0.15, unit: in}
  EI: {from: 400000, to: 1500000, step: 100000}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
  supports: {A: pin, B: {fix: [y], move: {y: -d}}, C: roller}
text: >
  The pier at B settles by {{d}} in, and the girder stays in contact with it. Find the effects of
  the settlement alone by the force method, with the reaction at B as the redundant.
method: force
redundants: [Ry(B)]
parts:
  - {id: RB, ask: Vertical reaction at B, answer: Ry(B), marks: 5}
  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), follows: [RB]}
  - {id: MB, ask: Bending moment at B, answer: 'M(BC, 0)', follows: [RB], marks: 2}
  - id: deeper
    kind: written
    ask: Would a stiffer girder reduce the moment that this settlement causes? Explain.
    answer: >
      No. The displacement is imposed, so the force needed to produce it, and the moment with it,
      grows in proportion to EI.
    rubric:
      - {for: Says that the moment would be larger, marks: 1}
      - {for: Explains that forces from an imposed displacement are proportional to EI, marks: 1}
examples:
  - parameters: {L1: 40, L2: 40, d: 0.6, EI: 800000}
    expected: {RB: -3.75, RA: 1.875, MB: 75}
