format: 1
title: A floor as a rigid diaphragm
topics: [concept, modelling]
text: >
  A floor of a building is modelled as a rigid diaphragm. Which independent movements describe its
  motion in its own plane?
solution: >
  The floor moves in plan as one rigid body, which can slide two ways and turn about a vertical
  axis. The horizontal movements of all its joints follow from those three.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - Two translations and one rotation for the whole floor
      - Two translations and no rotation for the whole floor
      - Two translations and one rotation for each column
      - One translation for each frame that meets the floor
    answer: A
