format: 1
title: Support on an axis of symmetry
topics: [concept, modelling]
text: >
  A plane frame and its loads are symmetric about a vertical axis through the middle of a continuous
  girder. Only half is modelled. What must be restrained at the cut?
solution: >
  A point on the axis must move as its own mirror image does. It can deflect along the axis, but can
  neither leave it nor turn. Holding the vertical movement alone suits antisymmetric loads.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - Horizontal movement and rotation, but not vertical movement
      - Vertical movement and rotation, but not horizontal movement
      - Horizontal and vertical movement, but not rotation
      - Vertical movement, but not horizontal movement or rotation
    answer: A
