// The key for markers: the rules and rubrics once, then a few lines for each student.
#import "style.typ": *
#import "page.typ": title-block
#import "prose.typ": prose

#let model-answer(key) = {
  if key.model != none { prose(key.model) }
  if key.rubric.len() > 0 {
    block(above: 8pt, inset: (left: 8pt, y: 1pt), stroke: (left: 1pt + faint), small(grid(
      columns: (auto, 1fr), column-gutter: 9pt, row-gutter: 6pt, align: (right, left),
      ..key.rubric.map(((line, marks)) => (strong(marks), prose(line))).flatten(),
    )))
  }
}

#let key-column(keys) = grid(
  columns: (auto, 1fr, auto, auto), align: (left, right, right, right).map(side => side + bottom),
  inset: (x: 3pt, y: 2.4pt), stroke: (bottom: 0.3pt + luma(215)),
  ..keys
    .map(((item, key, range, marks)) => (
      item-id(item, 26mm, size: 7pt), strong(key), range, text(fill: grey, marks),
    ))
    .flatten(),
)

// A long key is cut into pieces of two columns, so that no piece is taller than a page.
#let student-key(entry) = {
  let pieces = if entry.keys.len() == 0 { ((),) } else { entry.keys.chunks(120) }
  for keys in pieces {
    block(breakable: false, above: 11pt, below: 0pt, {
      block(width: 100%, fill: tint, inset: (x: 3pt, y: 4pt), below: 2pt, text(size: 9.5pt)[
        #strong(entry.student.id)#h(1em)#entry.student.name
      ])
      let halves = keys.chunks(calc.max(1, calc.ceil(keys.len() / 2)))
      grid(columns: (1fr, 1fr), column-gutter: 5mm, ..halves.map(key-column))
    })
  }
  for (item, model) in entry.models {
    block(above: 5pt, inset: (x: 3pt), grid(
      columns: (auto, 1fr), column-gutter: 9pt, item-id(item, 40mm, size: 7pt), prose(model),
    ))
  }
}

#let opening(title, rules, rubrics) = {
  title-block("Marking key", title)[
    For markers only. Each line has the item, its key, the range accepted and its marks.
  ]
  small(list(..rules))
  for key in rubrics {
    block(above: 14pt, below: 7pt, sticky: true)[
      #strong(key.item)#h(1em)#aside[written answer, out of #key.marks]
    ]
    small(model-answer(key))
  }
  v(6pt)
}

#let marking-key(data) = {
  if data.opening != none { opening(data.title, data.opening.rules, data.opening.rubrics) }
  set text(size: 8.5pt)
  for entry in data.students { student-key(entry) }
}
