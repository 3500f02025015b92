format: 1
title: Degrees of freedom of a frame element
topics: [concept, degrees of freedom]
text: >
  How many degrees of freedom has a two-node plane frame element that can stretch as well as bend,
  before any support is applied?
solution: >
  Each of its two nodes can move in two directions and turn about one axis.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - Six
      - Four
      - Three
      - Twelve
    answer: A
