format: 1
title: Indeterminacy of plane trusses
topics: [indeterminacy, truss]
parameters:
  panels: {from: 7, to: 18}
  crossed: {from: 2, to: 6}
  rollers: {from: 2, to: 5}
structure:
  nodes: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [4, 3], F: [8, 3]}
  members:
    AB: {from: A, to: B, type: truss, EA: EA}
    BC: {from: B, to: C, type: truss, EA: EA}
    CD: {from: C, to: D, type: truss, EA: EA}
    AE: {from: A, to: E, type: truss, EA: EA}
    EF: {from: E, to: F, type: truss, EA: EA}
    DF: {from: D, to: F, type: truss, EA: EA}
    BE: {from: B, to: E, type: truss, EA: EA}
    CF: {from: C, to: F, type: truss, EA: EA}
    BF: {from: B, to: F, type: truss, EA: EA}
    CE: {from: C, to: E, type: truss, EA: EA}
  supports: {A: pin, D: pin}
figure: {dimensions: false, stiffness: false}
text: |
  The truss shown is pinned at both ends.

  A second truss, not shown, is a row of {{panels}} rectangular panels, with a vertical at each end
  and between every two. Of these, {{crossed}} have two diagonals and the rest have one. It stands
  on one pin and {{rollers}} rollers, each under a joint.

  In both trusses the bars can stretch, and diagonals cross without a joint.
method: statics
solution: |
  The second truss has $j$ = {{2 * panels + 2}} joints and
  $r$ = {{rollers + 2}} reactions. Its chords, verticals and diagonals make
  $m$ = {{2 * panels}} + {{panels + 1}} + {{panels + crossed}} bars.

  Its static indeterminacy is $m + r - 2j$ = {{staticSecond}}, and its kinematic indeterminacy is
  $2j - r$ = {{kinematicSecond}}.
parts:
  - {id: static, ask: Degree of static indeterminacy of the truss shown, answer: dsi()}
  - {id: kinematic, ask: Degree of kinematic indeterminacy of the truss shown, answer: dki()}
  - id: staticSecond
    ask: Degree of static indeterminacy of the second truss
    answer: crossed + rollers - 1
    unit: count
    marks: 2
  - id: kinematicSecond
    ask: Degree of kinematic indeterminacy of the second truss
    answer: 4 * panels + 2 - rollers
    unit: count
    marks: 2
examples:
  # Shown: 10 bars, 4 reactions, 6 joints. Second: 36 bars, 4 reactions, 18 joints.
  - parameters: {panels: 8, crossed: 3, rollers: 2}
    expected: {static: 2, kinematic: 8, staticSecond: 36 + 4 - 36, kinematicSecond: 36 - 4}
