format: 1
title: A stronger steel for a beam
topics: [concept, materials]
text: >
  A steel beam deflects too much under its service load, although it stays elastic. The same section
  is used in a grade with 50% more yield strength. What happens to the deflection?
solution: >
  Elastic deflection depends on $EI$, and every grade of structural steel has nearly the same
  modulus, about 200 GPa. A stiffer section is needed.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - It stays practically the same
      - It falls by about a third
      - It falls by about a half
      - It rises by about a half
    answer: A
