// The boxes that a student writes in. Each carries its item, which heads a column of the sheet.
#import "style.typ": *
#import "prose.typ": prose
#import "question.typ": options

#let indent = 8mm
#let box-width = 38mm
#let unit-width = 30mm
#let pen = 0.7pt

#let tag(answer, width) = place(
  top + left, dx: 2.5pt, dy: 2.5pt,
  text(fill: grey, within(width - 5pt, item-id(answer.item, size: 6.5pt))),
)
#let blank(answer, width, height: 11.5mm) = block(
  width: width, height: height, stroke: pen, tag(answer, width),
)
#let measure-of(answer) = {
  set par(leading: 0.45em)
  answer.unit
  if answer.unit != "" and answer.sign != "" { linebreak() }
  text(size: 8pt, fill: grey, answer.sign)
}

// The question itself, with its marks following its last line.
#let asked(part) = grid(
  columns: (indent, 1fr), [(#part.letter)],
  {
    let (ask, worth) = (part.ask, [#h(0.3em) #box(text(size: 9.5pt)[\[#part.worth\]])])
    if ask.len() > 0 and ask.last().first() == "paragraph" {
      prose(ask.slice(0, -1)) + prose(ask.last().at(1)) + worth
    } else {
      prose(ask) + worth
    }
  },
)

#let beside(body, answer) = grid(
  columns: (1fr, box-width, unit-width), column-gutter: (5mm, 2.5mm), align: horizon,
  body, blank(answer, box-width), block(height: 11.5mm, align(horizon, measure-of(answer))),
)

#let under(part, body) = {
  block(sticky: true, below: 9pt, asked(part))
  pad(left: indent, body)
}

#let number(part) = context {
  let tall = measure(asked(part), width: text-width() - 76mm).height > 16mm
  let answer = part.boxes.first()
  if tall { together(under(part, beside(none, answer))) } else {
    block(breakable: false, beside(asked(part), answer))
  }
}

#let choice(part) = together({
  let answer = part.boxes.first()
  let cost = if part.penalty != none [A wrong letter costs #part.penalty.]
  under(part, grid(
    columns: (1fr, box-width, unit-width), column-gutter: (5mm, 2.5mm), align: (top, bottom, bottom),
    options(part) + if answer.sign != "" { aside(answer.sign) },
    blank(answer, box-width),
    block(height: 11.5mm, align(horizon, text(size: 8pt, fill: grey, [One letter. #cost]))),
  ))
})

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
    columns: 2, column-gutter: 1.5mm, align: horizon,
    blank(answer, width, height: 10.5mm),
    small(measure-of(if sign { answer } else { answer + (sign: "") })),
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
  together(under(part, {
    outline(part.sketch)
    boxes(
      [*Ordinates* at the numbered points#sign],
      ordinates.map(answer => labelled(numbered(answer), 30mm, sign: signs.len() > 1)),
    )
    boxes(
      [*Shape* of each stretch: #part.shapes.join(", ", last: " or ")],
      shapes.map(answer => labelled(answer, 30mm)),
    )
  }), share: 60%)
}

#let kinds = (number: number, choice: choice, matrix: matrix, diagram: diagram, written: written)
#let answer-space(part) = block(
  width: 100%, spacing: if part.kind == "number" { 8pt } else { 16pt },
  kinds.at(part.kind)(part),
)
