format: 1
title: What if the prop is a spring?
topics: [what if, force method, flexible support]
parameters:
  L: {from: 4, to: 7, step: 0.5}
  w: {from: 8, to: 24, step: 1}
  EI: {from: 20000, to: 60000, step: 5000}
  k: {from: 1000, to: 4000, step: 250}
require: [Ry(B) < 0.33 * w * L, abs(uy(B)) < L / 200]
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
  supports: {A: fixed, B: {springs: {y: k}}}
  loads:
    - {member: AB, wy: -w}
text: >
  The tip of the cantilever rests on a spring of stiffness {{k}} kN/m, which is unstressed before
  the load is applied. Analyse it by the force method, with the spring's force as the redundant.
method: force
redundants: [Ry(B)]
solution: |
  With a rigid prop, the spring's flexibility $1/k$ drops out of the compatibility equation, which
  leaves $R_B = (wL^4/8EI)/(L^3/3EI) = 3wL/8$ = 3 × {{w}} × {{L}} / 8 = {{RBrigid}} kN.

  A stiffer beam deflects less, so it shortens the spring less. The spring then carries less, and
  the fixed end more.
parts:
  - {id: RB, ask: Vertical reaction at B, answer: Ry(B), marks: 5}
  - {id: MA, ask: Bending moment at A, answer: 'M(AB, 0)', follows: [RB], marks: 2}
  - id: RBrigid
    ask: Vertical reaction at B if a rigid prop replaces the spring
    answer: 3 * w * L / 8
    positive: up
    marks: 2
  - id: stiffer
    kind: choice
    ask: The spring is kept and the beam is made stiffer. What happens?
    options:
      - The spring carries less, and the hogging moment at A grows
      - The spring carries more, and the hogging moment at A falls
      - The spring carries less, and the hogging moment at A falls
      - Neither the spring's force nor the moment at A changes
    answer: A
examples:
  - parameters: {L: 6, w: 12, EI: 36000, k: 2000}
    expected: {RB: 21.6, MA: -86.4, RBrigid: 27}
