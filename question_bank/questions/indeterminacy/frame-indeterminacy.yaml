format: 1
title: Indeterminacy of plane frames
topics: [indeterminacy, frame]
parameters:
  bays: {from: 3, to: 9}
  storeys: {from: 3, to: 14}
  pins: {from: 2, to: 4}
structure:
  nodes:
    {A: [0, 0], B: [5, 0], C: [10, 0], D: [0, 3], E: [5, 3], F: [10, 3], G: [0, 6], H: [5, 6]}
  members:
    AD: {from: A, to: D, EI: EI}
    BE: {from: B, to: E, EI: EI}
    CF: {from: C, to: F, EI: EI}
    DE: {from: D, to: E, EI: EI}
    EF: {from: E, to: F, EI: EI}
    DG: {from: D, to: G, EI: EI}
    EH: {from: E, to: H, EI: EI}
    GH: {from: G, to: H, EI: EI}
  supports: {A: fixed, B: fixed, C: pin}
figure: {dimensions: false, stiffness: false}
text: |
  All the joints of the plane frame shown are rigid. A second rigid frame, not shown, is a full
  rectangle of {{bays}} bays and {{storeys}} storeys; {{pins}} of its feet are pinned and any others
  are fixed.
method: statics
solution: |
  With fixed feet, cutting each girder of the second frame would
  leave cantilevers, and each cut frees three forces. A pin frees one, so its static indeterminacy
  is 3 × {{bays}} × {{storeys}} − {{pins}} = {{staticSecond}}.

  Each of its upper joints turns, each floor sways and each pinned foot turns, so its kinematic
  indeterminacy is {{bays + 1}} × {{storeys}} + {{storeys}} + {{pins}} = {{kinematicSecond}}.
parts:
  - {id: static, ask: Degree of static indeterminacy of the frame shown, answer: dsi()}
  - {id: kinematic, ask: Degree of kinematic indeterminacy of the frame shown, answer: dki()}
  - id: staticSecond
    ask: Degree of static indeterminacy of the second frame
    answer: 3 * bays * storeys - pins
    unit: count
    marks: 2
  - id: kinematicSecond
    ask: Degree of kinematic indeterminacy of the second frame
    answer: (bays + 2) * storeys + pins
    unit: count
    marks: 2
examples:
  # Shown: 3 × 8 + 8 - 3 × 8; six rotations and two sways.
  # Second: 28 members, 20 joints, 10 reactions.
  - parameters: {bays: 3, storeys: 4, pins: 2}
    expected: {static: 8, kinematic: 8, staticSecond: 3 * 28 + 10 - 3 * 20, kinematicSecond: 22}
