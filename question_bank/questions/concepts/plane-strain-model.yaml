format: 1
title: A model for a long dam
topics: [concept, element types]
text: >
  A long, straight gravity dam has the same section and loading all along, and rock keeps it from
  lengthening. Which model suits a slice far from its ends?
solution: >
  Each slice is held by its neighbours, so the strain along the dam is zero while the stress along
  it is not. Plane stress suits a thin wall with free faces.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - Plane strain
      - Plane stress
      - Axisymmetric solid
      - Plate bending
    answer: A
