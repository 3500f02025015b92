format: 1
title: Placing live load on a continuous beam
topics: [concept, loads]
text: >
  A uniform beam is continuous over five equal spans, numbered from the left. Which spans should
  carry live load to give the greatest sagging moment at the middle of span 3?
solution: >
  The influence line for that moment is positive in span 3 and changes sign at each support. Loading
  the span itself and every second span covers all its positive parts and none of the negative.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - Spans 1, 3 and 5
      - Spans 2, 3 and 4
      - Span 3 alone
      - All five spans
    answer: A
