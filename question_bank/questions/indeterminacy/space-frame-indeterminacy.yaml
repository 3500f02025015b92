format: 1
title: Indeterminacy of space frames
topics: [indeterminacy, space frame]
parameters:
  along: {from: 3, to: 9}
  across: {from: 2, to: 5}
  storeys: {from: 2, to: 12}
require: [along >= across]
structure:
  nodes:
    {A: [0, 0, 0], B: [6, 0, 0], C: [6, 0, 4], D: [0, 0, 4],
     E: [0, 3, 0], F: [6, 3, 0], G: [6, 3, 4], H: [0, 3, 4]}
  members:
    AE: {from: A, to: E, EI: EI, EA: EA}
    BF: {from: B, to: F, EI: EI, EA: EA}
    CG: {from: C, to: G, EI: EI, EA: EA}
    DH: {from: D, to: H, EI: EI, EA: EA}
    EF: {from: E, to: F, EI: EI, EA: EA}
    FG: {from: F, to: G, EI: EI, EA: EA}
    GH: {from: G, to: H, EI: EI, EA: EA}
    EH: {from: E, to: H, EI: EI, EA: EA}
  supports: {A: fixed, B: fixed, C: pin, D: pin}
figure: {dimensions: false, stiffness: false}
text: |
  The space frame shown has rigid joints. It is fixed at A and B, and has ball joints at C and D.

  A second rigid space frame, not shown, is {{along}} bays long, {{across}} bays wide and
  {{storeys}} storeys high, with beams on every grid line at each floor and the roof, and every foot
  fixed. In both frames the members can stretch, bend and twist.
method: statics
solution: |
  Each level of the second frame has
  {{along}} × {{across + 1}} + {{across}} × {{along + 1}} = {{2 * along * across + along + across}}
  beams. Cutting them all leaves cantilevers, and each cut frees six forces, so its static
  indeterminacy is 6 × {{storeys}} × {{2 * along * across + along + across}} = {{staticSecond}}.

  Each joint above the ground has six movements, so its kinematic indeterminacy is
  6 × {{storeys}} × {{along + 1}} × {{across + 1}} = {{kinematicSecond}}.
parts:
  - {id: static, ask: Degree of static indeterminacy of the frame shown, answer: dsi()}
  - {id: kinematic, ask: Degree of kinematic indeterminacy of the frame shown, answer: dki()}
  - id: staticSecond
    ask: Degree of static indeterminacy of the second frame
    answer: 6 * storeys * (2 * along * across + along + across)
    unit: count
    marks: 2
  - id: kinematicSecond
    ask: Degree of kinematic indeterminacy of the second frame
    answer: 6 * storeys * (along + 1) * (across + 1)
    unit: count
    marks: 2
examples:
  # Shown: 8 members, 18 reactions, 8 joints. Second: 58 members, 72 reactions, 36 joints.
  - parameters: {along: 3, across: 2, storeys: 2}
    expected:
      {static: 48 + 18 - 48, kinematic: 48 - 18, staticSecond: 6 * 58 + 72 - 6 * 36,
       kinematicSecond: 6 * 36 - 72}
