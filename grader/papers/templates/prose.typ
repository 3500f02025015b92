// Builds text from the tree that grader/papers/prose.py makes.
#import "style.typ": *
#import "maths.typ": displayed, flowing, formula, sides, source

// Ruled as in a book. The last `totals` rows stand under a rule; the `tall` ones hold fractions.
#let ruled(rows, align, totals: 0, tall: ()) = {
  let count = rows.len()
  table(
    columns: rows.first().len(), align: align,
    inset: (_, y) => (x: 0.65em, y: if y in tall { 0.9em } else { 0.42em }),
    stroke: (_, y) => (
      top: if y == 0 { 0.8pt } else if y == 1 or y == count - totals { 0.4pt },
      bottom: if y == count - 1 { 0.8pt },
    ),
    table.header(..rows.first()),
    ..rows.slice(1).flatten(),
  )
}

// A table wraps its cells where that is enough, and is made smaller where it has many columns.
#let tabulated(body, rows, breakable) = block(width: 100%, spacing: 1.1em, breakable: breakable, {
  set text(size: 9.5pt)
  layout(room => {
    let natural = measure(body).width
    let wraps = natural > 1.3 * room.width and rows.first().len() <= 6
    if wraps or natural <= room.width { return align(center, body) }
    if rows.len() <= 30 { return shrunk(body, natural, room.width) }
    // A scaled table cannot run over to the next page.
    set text(size: 9.5pt * 0.97 * (room.width / natural))
    align(center, body)
  })
})

#let prose(nodes) = {
  []
  for (index, node) in nodes.enumerate() {
    if type(node) == str {
      node
      continue
    }
    let (kind, ..parts) = node
    if kind == "maths" {
      let (terms, long) = parts
      if long { context flowing(terms, 0.66 * text-width()) } else {
        box(math.equation(formula(terms)))
      }
    } else if kind == "paragraph" {
      let next = nodes.at(index + 1, default: "")
      let leads-in = type(next) == array and next.first() in ("equation", "calculation", "table")
      let words = prose(parts.first())
      if leads-in { block(sticky: true, words) } else { parbreak() + words + parbreak() }
    } else if kind == "equation" {
      let next = nodes.at(index + 1, default: "")
      displayed(..parts, sticky: type(next) == array and next.first() == "continuation")
    } else if kind == "continuation" {
      displayed(..parts)
    } else if kind == "calculation" {
      let rows = parts.first().map(row => row.map(prose))
      let align = parts.at(1).map(side => horizon + sides.at(side))
      let body = ruled(rows, align, totals: parts.at(2), tall: parts.at(3))
      tabulated(body, rows, rows.len() > 18)
    } else if kind == "table" {
      let cells = parts.first().map(row => row.at(1))
      let rows = cells.map(row => row.map(cell => prose(cell.at(1))))
      tabulated(ruled(rows, cells.first().map(cell => sides.at(cell.at(2)))), rows, true)
    } else if kind == "bullets" {
      list(..parts.first().map(item => prose((item,))))
    } else if kind == "numbers" {
      enum(start: parts.last(), ..parts.first().map(item => prose((item,))))
    } else if kind == "heading" {
      block(sticky: true, strong(prose(parts.first())))
    } else if kind == "quote" {
      block(inset: (left: 9pt, y: 2pt), stroke: (left: 1pt + faint), prose(parts.first()))
    } else if kind == "strong" {
      strong(prose(parts.first()))
    } else if kind == "emphasis" {
      emph(prose(parts.first()))
    } else if kind == "struck" {
      strike(prose(parts.first()))
    } else if kind == "code" {
      source(parts.first())
    } else if kind == "listing" {
      panel(source(parts.first()))
    } else if kind == "break" {
      linebreak()
    } else if kind == "rule" {
      line(length: 100%, stroke: hairline)
    } else {
      prose(parts.first())
    }
  }
}

// Its last paragraph is left open, for something to follow on the same line.
#let unwrapped(blocks) = if blocks.len() > 0 and blocks.last().first() == "paragraph" {
  prose(blocks.slice(0, -1)) + prose(blocks.last().at(1))
} else {
  prose(blocks)
}
