format: 1
title: Stair beam with a landing
topics: [determinate beam, statics, inclined member]
parameters:
  a: {from: 3, to: 5, step: 0.5}
  h: {from: 1.5, to: 3, step: 0.25}
  b: {from: 1.5, to: 2.5, step: 0.5}
  w1: {from: 8, to: 18, step: 1}
  w2: {from: 5, to: 12, step: 1}
require: [w1 > w2, h <= 0.75 * a]
structure:
  nodes: {A: [0, 0], B: [a, h], C: [a + b, h]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
  supports: {A: pin, C: roller}
  loads:
    - {member: AB, wy: -w1, axes: projected}
    - {member: BC, wy: -w2}
text: >
  The flight AB carries {{w1}} kN per metre of its length on plan, and the landing BC carries
  {{w2}} kN/m. The joint at B is rigid. Analyse the beam by statics.
method: statics
solution: |
  The reaction at A is vertical, and the flight is {{hypot(a, h)}} m long. Resolving along and
  across the flight gives

  - $N$ = −{{RA}} × {{h}} / {{hypot(a, h)}} = {{NA}} kN
  - $V$ = {{RA}} × {{a}} / {{hypot(a, h)}} = {{VA}} kN

  From the left, $M_B$ = {{RA}} × {{a}} − {{w1}} × {{a}}² / 2 = {{MB}} kN·m.
parts:
  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), marks: 3}
  - id: NA
    ask: Axial force in the flight at A
    answer: -RA * h / hypot(a, h)
    positive: tension
    marks: 2
  - id: VA
    ask: Size of the shear force in the flight at A
    answer: RA * a / hypot(a, h)
    marks: 2
  - {id: MB, ask: Bending moment at B, answer: RA * a - w1 * a^2 / 2, positive: sagging, marks: 3}
examples:
  - parameters: {a: 4, h: 3, b: 2, w1: 12, w2: 6}
    expected: {RA: 34, NA: -20.4, VA: 27.2, MB: 40}
