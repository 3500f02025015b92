format: 1
title: Greatest moments in a beam with an overhang
topics: [determinate beam, statics, diagrams, US units]
units: kip-ft
parameters:
  L: {from: 18, to: 32, step: 2}
  c: {from: 4, to: 8, step: 1}
  w: {from: 1, to: 3.6, step: 0.2}
  P: {from: 4, to: 16, step: 1}
require: [P * c + w * c^2 / 2 < w * L^2 / 5]
structure:
  nodes: {A: [0, 0], B: [L, 0], C: [L + c, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, wy: -w}
    - {member: BC, wy: -w}
    - {node: C, fy: -P}
text: >
  A floor beam carries {{w}} kip/ft along its whole length, and a wall of {{P}} kip on its free end
  C. Use statics to find the moments for which it must be designed.
method: statics
solution: >
  The sagging moment is greatest where the shear
  $R_A - wx$ is zero, at $x$ = {{RA}} / {{w}} = {{x}} ft. There it is
  $R_A x - wx^2/2$ = {{RA}} × {{x}} − {{w}} × {{x}}² / 2 = {{Mspan}} kip·ft.
parts:
  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), marks: 2}
  - {id: x, ask: Distance from A to the greatest sagging moment, answer: RA / w, marks: 2}
  - id: Mspan
    ask: Greatest sagging moment
    answer: RA * x - w * x^2 / 2
    positive: sagging
    marks: 2
  - {id: MB, ask: Bending moment at B, answer: 'M(BC, 0)', marks: 2}
  - {id: shear, kind: diagram, ask: Shear force diagram, answer: V, follows: [RA], marks: 2}
examples:
  - parameters: {L: 24, c: 6, w: 2, P: 10}
    expected: {RA: 20, x: 9.9996, Mspan: 100, MB: -96, shear.2: -28, shear.3: 22}
