format: 1
title: Degrees of freedom of a space truss joint
topics: [concept, degrees of freedom]
text: >
  Which movements are the unknowns at an unsupported joint of a space truss?
solution: >
  The bars are pin-ended and only change length, so the three translations of the joints fix every
  bar force. Rotations meet no stiffness and are not unknowns.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - Three translations and no rotation
      - Three translations and three rotations
      - Two translations and one rotation
      - One translation and two rotations
    answer: A
