// Black and greys only: papers are photocopied.
#let grey = luma(85)
#let faint = luma(165)
#let tint = luma(240)
#let hairline = 0.4pt + faint
#let margin = (x: 22mm, top: 26mm, bottom: 24mm)

#let text-width() = page.width - 2 * margin.x
#let text-height() = page.height - margin.top - margin.bottom

#let small(body) = text(size: 9pt, body)
#let aside(body) = text(size: 9pt, fill: grey, body)
#let caption(body) = text(size: 8pt, tracking: 0.06em, fill: grey, upper(body))

// Made smaller if it is wider than `room`. Each letter of this font is 0.602 em wide.
#let item-id(id, room, size: 7.5pt) = text(
  font: "DejaVu Sans Mono", size: calc.min(size, room / (0.61 * id.len())), id,
)

#let shrunk(body, natural, width) = if natural <= width { body } else {
  box(scale(width / natural * 100%, reflow: true, box(width: natural + 0.1pt, body)))
}

// On one line, made smaller if it must be.
#let within(width, body) = context shrunk(body, measure(body).width, width)

#let panel = block.with(width: 100%, fill: tint, inset: (x: 9pt, y: 7pt), radius: 1.5pt)
