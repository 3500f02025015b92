format: 1
title: Fixed beam with two stays
topics: [frame, stiffness method, symmetry]
parameters:
  a: {from: 4, to: 6, step: 0.5}
  b: {from: 3, to: 5, step: 0.5}
  h: {from: 3, to: 6, step: 1}
  P: {from: 10, to: 40, step: 2}
  EI: {from: 2000, to: 10000, step: 2000}
  EA: {from: 30000, to: 60000, step: 10000}
structure:
  nodes:
    {A: [0, 0], B: [a, 0], C: [a + b, 0], D: [a + 2 * b, 0], E: [2 * a + 2 * b, 0],
     F: [0, h], G: [2 * a + 2 * b, h]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
    CD: {from: C, to: D, EI: EI}
    DE: {from: D, to: E, EI: EI}
    FB: {from: F, to: B, type: truss, EA: EA}
    GD: {from: G, to: D, type: truss, EA: EA}
  supports: {A: fixed, E: fixed, F: pin, G: pin}
  loads:
    - {node: B, fy: -P}
    - {node: D, fy: -P}
text: >
  A beam with both ends built in is held up by two pin-ended stays. The stays stretch, but the beam
  keeps its length. Analyse it by the stiffness method, using symmetry about C.
method: stiffness
symmetry: true
solution: >
  Between the stays there is no shear, so the slope falls evenly from $\theta_B$ to nothing at C.
  Then $\Delta_{Cy}$ = {{vB}} + ({{thetaB}}) × {{b}} / 2 = {{vC}} mm.
parts:
  - {id: vB, ask: Vertical displacement of B, answer: uy(B), unit: mm, marks: 4}
  - {id: thetaB, ask: 'Rotation at B, $\theta_B$', answer: rz(B), unit: mrad, marks: 2}
  # A formula, because `follows` would impose the values on one half of the beam alone.
  - id: vC
    ask: Vertical displacement of C
    answer: vB + thetaB * b / 2
    unit: mm
    positive: up
    marks: 2
  - {id: NFB, ask: Force in the stay FB, answer: N(FB), follows: [vB], marks: 2}
examples:
  - parameters: {a: 5, b: 5, h: 5, P: 10, EI: 2000, EA: 40000}
    expected: {vB: -3.4421, thetaB: -0.8261, vC: -5.5073, NFB: 13.768}
