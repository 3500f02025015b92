format: 1
title: Assumptions of linear analysis
topics: [concept, stiffness method]
text: >
  Which of these does the ordinary, first-order stiffness method assume?
solution: >
  The method assumes linear elastic members and displacements so small that the geometry does not
  change. It serves determinate structures too, and takes any mix of materials and axial
  stiffnesses.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - Equilibrium may be written on the undeformed shape
      - The structure is statically indeterminate
      - Every member is made of the same material
      - No member changes its length under load
    answer: A
