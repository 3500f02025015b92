// The boxes that a student writes in. Each carries its item, which heads a column of the sheet.
#import "style.typ": *
#import "prose.typ": prose, unwrapped
#import "question.typ": options

#let indent = 8mm
#let box-width = 38mm
#let box-height = 11.5mm
#let unit-width = 30mm
#let pen = 0.7pt

#let tag(answer, width) = place(
  top + left, dx: 2.5pt, dy: 2.5pt,
  text(fill: luma(50), item-id(answer.item, width - 5pt, size: 6.5pt)),
)
#let blank(answer, width, height: box-height) = block(
  width: width, height: height, stroke: pen, breakable: false, tag(answer, width),
)
#let measure-of(unit, sign) = {
  set par(leading: 0.45em)
  unit
  if unit != "" and sign != "" { linebreak() }
  text(size: 8pt, fill: grey, sign)
}

// The question itself, with its marks following its last line. An only part has neither those nor
// a letter.
#let asked(part) = {
  unwrapped(part.ask)
  if part.letter != "" {
    h(0.3em) + " " + text(size: 9.5pt, "[" + part.worth.replace(" ", "\u{a0}") + "]")
  }
}
#let margin-of(part) = if part.letter == "" { 0mm } else { indent }

#let under(part, body) = {
  block(sticky: true, below: 9pt, grid(columns: (margin-of(part), 1fr), part.letter, asked(part)))
  pad(left: margin-of(part), body)
}

#let number(part) = {
  let answer = part.boxes.first()
  let row(body) = grid(
    columns: (1fr, box-width, unit-width), column-gutter: (5mm, 2.5mm), align: horizon,
    body, blank(answer, box-width), measure-of(answer.unit, answer.sign),
  )
  if not part.beside { return under(part, row(none)) }
  row(par(
    hanging-indent: margin-of(part), box(width: margin-of(part), part.letter) + asked(part),
  ))
}

#let choice(part) = {
  let answer = part.boxes.first()
  let notes = (
    if answer.sign != "" [Values are #answer.sign.],
    if part.penalty != none [A wrong letter costs #part.penalty.],
  ).filter(note => note != none)
  under(part, grid(
    columns: (1fr, 25mm), column-gutter: 5mm, align: (top, bottom + center),
    options(part) + if notes.len() > 0 { block(above: 8pt, aside(notes.join(" "))) },
    block(breakable: false, stack(spacing: 3pt, measure-of("", "one letter"), blank(answer, 25mm))),
  ))
}

#let written(part) = under(part, block(width: 100%, stroke: pen, breakable: false, {
  tag(part.boxes.first(), 100mm)
  v(3mm)
  stack(..range(part.lines - 1).map(_ => pad(x: 3mm, block(
    width: 100%, height: 8mm, stroke: (bottom: hairline),
  ))), v(8mm))
}))

#let labelled(answer, width, sign: true) = block(breakable: false, stack(
  spacing: 3.5pt,
  small(prose(answer.label)),
  grid(
    columns: (width, 1fr), rows: 10.5mm, column-gutter: 1.5mm, align: horizon,
    blank(answer, width, height: 10.5mm),
    small(measure-of(answer.unit, if sign { answer.sign } else { "" })),
  ),
))

#let bracketed(body) = {
  let bracket(side) = grid.cell(stroke: (top: 0.9pt, bottom: 0.9pt) + ((side): 0.9pt), none)
  grid(columns: (1.6mm, auto, 1.6mm), bracket("left"), pad(x: 0.8mm, y: 2mm, body), bracket("right"))
}

#let matrix(part) = under(part, layout(room => {
  if part.columns > 6 {
    return grid(columns: (1fr,) * 3, gutter: 3mm, ..part.boxes.map(each => labelled(each, 28mm)))
  }
  let width = calc.min(box-width, (room.width - 3mm) / part.columns - 2.5mm)
  let cell(answer) = stack(
    spacing: 3pt, blank(answer, width, height: 10.5mm), align(right, within(width, small(answer.unit))),
  )
  block(breakable: false, bracketed(grid(
    columns: (width,) * part.columns, gutter: 2.5mm, ..part.boxes.map(cell),
  )))
}))

#let outline(sketch) = block(width: 100%, stroke: hairline, breakable: false, align(center, block(
  width: sketch.width * 1mm, height: sketch.height * 1mm,
  {
    set align(top + left)
    for (lines, stroke) in ((sketch.members, 1.2pt), (sketch.ticks, 0.5pt)) {
      for (x1, y1, x2, y2) in lines {
        place(line(start: (x1 * 1mm, y1 * 1mm), end: (x2 * 1mm, y2 * 1mm), stroke: stroke))
      }
    }
    for (x, y, numbers) in sketch.labels {
      let label = align(center + horizon, text(size: 8pt, fill: grey, numbers))
      place(dx: x * 1mm - 15mm, dy: y * 1mm - 3mm, box(width: 30mm, height: 6mm, label))
    }
  },
)))

#let diagram(part) = {
  let (ordinates, shapes) = ("number", "shape").map(kind => part.boxes.filter(b => b.kind == kind))
  let signs = ordinates.map(answer => answer.sign).dedup()
  let sign = if signs.len() == 1 and signs.first() != "" [, #signs.first()]
  let numbered(answer) = answer + (
    label: (("strong", (answer.item.split(".").last(),)), "\u{2002}") + answer.label,
  )
  let boxes(title, cells) = {
    block(sticky: true, above: 13pt, below: 9pt, small(title))
    grid(columns: (1fr,) * 3, column-gutter: 3mm, row-gutter: 3.5mm, align: bottom, ..cells)
  }
  under(part, {
    outline(part.sketch)
    boxes(
      [*Ordinates* at the numbered points#sign],
      ordinates.map(answer => labelled(numbered(answer), 30mm, sign: signs.len() > 1)),
    )
    boxes(
      [*Shape* of each stretch: #part.shapes.join(", ", last: " or ")],
      shapes.map(answer => labelled(answer, 30mm)),
    )
  })
}

#let kinds = (number: number, choice: choice, matrix: matrix, diagram: diagram, written: written)
#let answer-space(part, more-follow) = block(
  sticky: more-follow, breakable: not part.brief,
  width: 100%, spacing: if part.kind == "number" { 8pt } else { 16pt },
  kinds.at(part.kind)(part),
)
