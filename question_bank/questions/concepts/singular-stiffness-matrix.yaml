format: 1
title: A singular stiffness matrix
topics: [concept, stiffness method]
text: >
  In a first-order analysis, the stiffness matrix is still singular after the supports have been
  applied. What does that show about the model?
solution: >
  A singular matrix has a set of displacements that needs no force: a mechanism or a rigid-body
  movement. Loads and strengths do not enter the matrix, and extra supports only stiffen it.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - It can move in some way without straining any member
      - It has more supports than equilibrium requires
      - It is loaded beyond the strength of some member
      - It has no load at one or more of its coordinates
    answer: A
