format: 1
title: Degrees of freedom of a grillage joint
topics: [concept, degrees of freedom]
text: >
  A horizontal grillage of rigidly joined beams carries vertical loads. Which movements are the
  unknowns at an unsupported joint?
solution: >
  Loads at right angles to the grid bend and twist its beams. A joint deflects and tilts both ways,
  but neither moves nor turns in the plane of the grid.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - The vertical translation, and rotations about two horizontal axes
      - Two horizontal translations, and the rotation about the vertical axis
      - The vertical translation, and the rotation about the vertical axis
      - Two horizontal translations, and rotations about two horizontal axes
    answer: A
