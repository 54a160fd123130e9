// The look of statements, keys and feedback in Typst. page.tex is the same for LaTeX.

#let grey = luma(25%)
#let middle = center + horizon
#let sp = h(0.25em)
#let gap(ems) = h(ems * 1em)
#let small(body) = text(8.5pt, body)
#let font(body) = {
  set text(font: "New Computer Modern", size: 10pt, ligatures: false, features: (tlig: 0))
  body
}

#let title-block(title, subtitle, badge, logo, code) = {
  let words = {
    block(text(16pt, weight: "bold", title))
    if subtitle != "" { block(above: 2.8mm, subtitle) }
  }
  let stamp = if badge != "" {
    block(stroke: 0.8pt, inset: 2mm, text(9pt, weight: "bold", badge))
  }
  let cells = ((logo, auto), (words, 1fr), (stamp, auto), (code, auto))
  let cells = cells.filter(cell => cell.first() != none)
  set par(leading: 0.5em)
  block(below: 3mm, grid(
    columns: cells.map(array.last), column-gutter: 5mm, align: left + horizon,
    ..cells.map(array.first),
  ))
  block(above: 0mm, below: 3mm, line(length: 100%, stroke: 1.1pt))
}

// The first field, the name, has the most room. An empty one is left to be filled in by hand.
#let field-row(fields) = block(below: 4mm, grid(
  columns: range(fields.len()).map(index => if index == 0 { 2.4fr } else { 1fr }),
  column-gutter: 5mm,
  ..fields.map(field => text(8pt, fill: grey, field.first())),
  ..fields.map(field => grid.cell(
    stroke: (bottom: 0.4pt), inset: (top: 2mm, bottom: 1.6mm), align: bottom,
    if field.last() == "" { v(4mm) } else { text(11pt, field.last()) },
  )),
))

#let sheet(
  title: "", subtitle: "", badge: "", fields: (), footer: "", language: "en", paper: "a4",
  logo: none, code: none, body,
) = {
  show: font
  set document(title: title, date: none)
  set text(lang: language, hyphenate: false, overhang: false)
  set par(leading: 0.6em, spacing: 3.2mm, linebreaks: "simple")
  set page(
    paper: paper,
    margin: (x: if paper == "a4" { 18mm } else { 20.95mm }, top: 16mm, bottom: 19mm),
    footer-descent: 4mm,
    footer: {
      set text(8pt, fill: grey)
      block(width: 100%, stroke: (top: 0.3pt), inset: (top: 2mm), grid(
        columns: (1fr, 16mm), align: (left, right),
        footer, context counter(page).display("1 / 1", both: true),
      ))
    },
  )
  show heading: set text(10pt)
  show heading.where(level: 1): set text(12pt)
  show heading: set block(above: 0mm, below: 0mm)
  show math.equation.where(block: true): set align(left)
  show math.equation.where(block: true): set block(breakable: true, inset: (left: 5mm))
  set math.mat(align: right, column-gap: 1em, row-gap: 0.35em)
  title-block(title, subtitle, badge, logo, code)
  if fields != () { field-row(fields) }
  body
}

#let alone(body) = {
  set page(width: auto, height: auto, margin: 1.5mm)
  font(body)
}

#let titled(level, title, aside) = if aside == "" { heading(level: level, title) } else {
  grid(columns: (1fr, auto), column-gutter: 5mm, align: bottom, heading(level: level, title), aside)
}
#let problem(title, aside) = block(
  width: 100%, above: 8mm, below: 3.2mm, sticky: true, breakable: false,
  stroke: (bottom: 0.5pt), inset: (bottom: 1.9mm), titled(1, title, aside),
)
#let step(title, aside) = block(above: 5.2mm, sticky: true, titled(2, title, aside))

#let para = par
#let lead-in = block.with(sticky: true)
#let paired(left, right) = block(inset: (left: 5mm), width: 100%, {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  box(width: 50%, left) + box(right)
})
#let bullet(body) = block(above: 2.3mm, inset: (left: 5mm), { place(dx: -3.4mm, "•"); body })
#let kept = block.with(breakable: false, width: 100%, above: 4mm, below: 4mm)
#let kept-problem = kept.with(above: 8mm)
#let kept-step = kept.with(above: 5.2mm)
#let note = kept.with(stroke: 0.4pt, inset: 3mm, above: 4mm, below: 4mm)

// Typst lays a cell out twice unless its row has a fixed height, so only wrapped rows have none.
#let ruled(size, widths, gap, sides, wraps, header, footer, rows) = {
  set text(size)
  set par(leading: 0.45em)
  let rule(width) = grid.hline(stroke: width)
  let heights(cells, alone) = {
    let count = calc.quo(cells.len(), widths.len())
    (if count == 1 { alone } else { 1.5em },) * count
  }
  block(width: 100%, above: 4mm, below: 4mm, align(center, grid(
    columns: widths.map(width => width + 0.4 * gap), column-gutter: 0.6 * gap - 0.1mm,
    align: sides.map(side => side + horizon),
    ..if wraps { (inset: (top: 0.5em, bottom: 0.65em)) } else {
      (rows: (header, rows, footer).map(cells => heights(cells, 1.9em)).join())
    },
    if header == () { rule(0.8pt) } else { grid.header(rule(0.8pt), ..header, rule(0.4pt)) },
    ..rows,
    ..if footer != () { (rule(0.4pt), ..footer) },
    rule(0.8pt),
  )))
}

// A label's box reaches from its baseline to twice the height of its centre, whatever it holds.
#let scene(width, height, shapes, labels) = block(width: width, height: height, {
  set text(8.5pt, top-edge: 0.6em, bottom-edge: "baseline")
  set par(leading: 3em)
  place(top + left, dx: -1mm, dy: -1mm, image(
    bytes(shapes), format: "svg", width: width + 2mm, height: height + 2mm,
  ))
  labels
})

#let panels(..panels) = {
  let panels = panels.pos()
  let captions = panels.map(panel => panel.at(2))
  kept(grid(
    columns: panels.map(array.first), column-gutter: 5mm, row-gutter: 2.2mm,
    align: (x, y) => if y == 0 { middle } else { center + top },
    ..panels.map(panel => panel.at(1)),
    ..if captions.any(caption => caption != "") { captions.map(caption => text(9pt, caption)) },
  ))
}

// Stacks, since a grid would lay everything out twice.
#let across(gap, ..parts) = align(horizon, stack(dir: ltr, spacing: gap, ..parts))

#let beside(width, figure, body) = kept(above: 5.2mm, across(
  5mm, block(width: width, align(center, figure)), block(width: 100% - width - 5mm, body),
))

#let illustrated(width, figure, body) = block(breakable: false, above: 3.2mm, stack(
  dir: ltr, spacing: 5mm, block(width: 100% - width - 5mm, body), figure,
))

#let answer(label, question, value, unit, points, box-width, unit-width, first) = block(
  breakable: false, width: 100%, above: if first { 4.2mm } else { 1.3mm }, below: 1.3mm,
  across(
    2mm,
    block(width: 7mm, strong(label)),
    block(width: 100% - box-width - unit-width - 30mm, inset: (y: 1.3mm), question),
    if type(value) == content {
      show math.equation.where(block: true): set align(center)
      show math.equation.where(block: true): set block(inset: (left: 0mm))
      block(width: box-width, stroke: 0.6pt, inset: (y: 2.1mm), value)
    } else {
      block(width: box-width, stroke: 0.6pt, height: 7.2mm, align(center, value))
    },
    block(width: unit-width, unit),
    block(width: 15mm, align(right, text(8.5pt, fill: grey, points))),
  ),
)
