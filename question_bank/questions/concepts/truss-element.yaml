format: 1
title: What a truss element carries
topics: [concept, element types]
text: >
  A straight element is pinned at both ends, and no load acts between them. Which internal forces
  can it carry?
solution: >
  With no moment at either pin, moments about one end show that the shear is zero. The bending
  moment is then zero all along, and only axial force is left.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - Axial force only
      - Axial force and shear force
      - Axial force and bending moment
      - Shear force and bending moment
    answer: A
