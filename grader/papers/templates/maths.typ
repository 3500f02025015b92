// Builds a formula from the tree that grader/papers/maths.py makes.
#import "style.typ": *

#let styles = (
  "upright": math.upright,
  "upright bold": body => math.upright(math.bold(body)),
  "bold": math.bold,
  "italic": math.italic,
  "script": math.cal,
  "display": math.display,
  "inline": math.inline,
  "overline": math.overline,
  "underline": math.underline,
  "overbrace": math.overbrace,
  "underbrace": math.underbrace,
  "cancelled": math.cancel,
  "hidden": hide,
  "boxed": body => box(stroke: 0.5pt, outset: (y: 4pt), inset: (x: 3pt), math.equation(body)),
)
#let sides = (left: left, center: center, right: right)
#let source(latex) = text(font: "DejaVu Sans Mono", size: 0.82em, latex)

#let formula(terms) = if terms != none {
  []
  for term in terms {
    if type(term) == str {
      [#symbol(term)]
      continue
    }
    let (kind, ..parts) = term
    if kind == "text" {
      math.upright(parts.first())
    } else if kind == "scripts" {
      math.attach(formula(parts.at(0)), b: formula(parts.at(1)), t: formula(parts.at(2)))
    } else if kind == "fraction" {
      math.frac(formula(parts.at(0)), formula(parts.at(1)))
    } else if kind == "space" {
      h(parts.first() * 1em)
    } else if kind == "style" {
      styles.at(parts.at(0))(formula(parts.at(1)))
    } else if kind == "fenced" {
      math.lr(formula(parts.first()))
    } else if kind == "operator" {
      math.op(parts.at(0), limits: parts.at(1))
    } else if kind == "root" {
      math.root(formula(parts.at(0)), formula(parts.at(1)))
    } else if kind == "accent" {
      math.accent(formula(parts.at(0)), parts.at(1))
    } else if kind == "primed" {
      math.attach(formula(parts.at(0)), b: formula(parts.at(1)), tr: math.primes(parts.at(2)))
    } else if kind == "limits" {
      let base = math.limits(formula(parts.at(0)))
      math.attach(base, b: formula(parts.at(1)), t: formula(parts.at(2)))
    } else if kind == "grid" {
      let rows = parts.at(0).map(row => row.map(formula))
      math.mat(..rows, delim: none, align: sides.at(parts.at(1)), column-gap: 1em, row-gap: 0.4em)
    } else if kind == "big" {
      math.stretch(formula(parts.at(0)), size: parts.at(1) * 1em)
    } else if kind == "align" {
      $&$.body
    } else if kind == "break" {
      linebreak()
    } else if kind == "source" {
      source(parts.first())
    }
  }
}

// A line can be broken after an operator, but never within a term.
#let breaks = ("=", "+", "−", "×", "≈", "⇒")
#let widest-run(terms, style) = {
  let runs = ((),)
  for term in terms {
    runs.last().push(term)
    if term in breaks { runs.push(()) }
  }
  calc.max(..runs.map(run => measure(math.equation(style(formula(run)))).width))
}

// Broken over lines where it is wider than `width`, and made smaller if that is not enough.
#let flowing(terms, width, style: body => body) = {
  let whole = math.equation(style(formula(terms)))
  let natural = measure(whole).width
  if natural <= width { return whole }
  let rigid = ("break",) in terms or natural <= 1.1 * width
  if rigid or widest-run(terms, style) > 0.92 * width { shrunk(whole, natural, width) } else { whole }
}

#let display-block = block.with(width: 100%, inset: (left: 1.5em), spacing: 0.85em)
#let is-source(terms) = terms.len() == 1 and terms.first().first() == "source"
#let displayed(terms, long, sticky: false) = display-block(sticky: sticky, if is-source(terms) {
  source(terms.first().last())
} else {
  // So that a fraction pushes its neighbours away, as it would in a displayed equation.
  set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(leading: 0.6em, hanging-indent: 2em)
  if long { layout(room => par(flowing(terms, room.width, style: math.display))) } else {
    par(math.equation(math.display(formula(terms))))
  }
})
