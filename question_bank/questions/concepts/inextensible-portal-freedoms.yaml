format: 1
title: Freedoms of a portal with inextensible members
topics: [concept, degrees of freedom]
text: >
  A rectangular portal of one bay and one storey has rigid joints and fixed feet, and carries any
  loads in its plane. With axial deformation neglected, what is its degree of kinematic
  indeterminacy?
solution: >
  Its two upper joints have six movements. Each of the three members keeps its length and so removes
  one, which leaves two rotations and the sway.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - Three
      - Two
      - Four
      - Six
    answer: A
