package routesheet

import "slices"

// border is how a row is set off from the others.
type border int

const (
	noBorder border = iota
	// ruled has a thin line under it.
	ruled
	// boxed is shaded and framed.
	boxed
)

// row is cells side by side.
type row struct {
	// widths are those of the columns, as fractions of the page's width.
	widths []float64
	cells  []cell
	border border
	// decorate, if it is set, draws on the row once its first part is written. It is given the top of that part.
	decorate func(top float64)
}

var fullWidth = []float64{1}

// height is that of a wrapped row.
func (r row) height() float64 {
	tallest := 0.0
	for _, c := range r.cells {
		tallest = max(tallest, c.height())
	}
	return tallest
}

func (r row) hasText() bool {
	return slices.ContainsFunc(r.cells, func(c cell) bool { return len(c) > 0 })
}

// writeRow wraps the text of a row, and never cuts it. A row that does not fit moves whole to the next page. If it is
// longer than a page, it runs on over several.
func (w *pageWriter) writeRow(r row) {
	r = w.wrapRow(r)
	if w.belongsOnNextPage(r.height()) {
		w.newPage()
	}

	top := w.y
	part, rest := w.splitAtPageEnd(r)
	w.writeWrapped(part)
	if r.decorate != nil {
		r.decorate(top)
	}
	for rest.hasText() {
		w.newPage()
		part, rest = w.splitAtPageEnd(rest)
		w.writeWrapped(part)
	}
}

// wrapRow gives the row with each of its cells broken into lines.
func (w *pageWriter) wrapRow(r row) row {
	wrapped := make([]cell, len(r.cells))
	for i, c := range r.cells {
		for _, p := range c {
			wrapped[i] = append(wrapped[i], w.wrap(p, r.widths[i]*w.width-2*padding)...)
		}
	}
	r.cells = wrapped
	return r
}

// belongsOnNextPage reports whether a row of some height should start on a new page.
func (w *pageWriter) belongsOnNextPage(height float64) bool {
	const headingsHeight = 120 // kept on a new page for its headings
	if w.hasRoom(height) {
		return false
	}
	// A row that is too long for any page starts on this one, unless this one is nearly full.
	fitsOnANewPage := height < w.bottom-headingsHeight
	return fitsOnANewPage || !w.hasRoom(headingsHeight)
}

// splitAtPageEnd parts a wrapped row into what fits on this page and the rest. At least one line of each cell stays on
// this page.
func (w *pageWriter) splitAtPageEnd(r row) (part, rest row) {
	part = row{widths: r.widths, border: r.border}
	rest = part
	for _, lines := range r.cells {
		fitting := len(lines)
		for fitting > 1 && !w.hasRoom(lines[:fitting].height()) {
			fitting--
		}
		part.cells = append(part.cells, lines[:fitting])
		rest.cells = append(rest.cells, lines[fitting:])
	}
	return part, rest
}

// writeWrapped writes a wrapped row, whether it fits or not.
func (w *pageWriter) writeWrapped(r row) {
	height := r.height()
	if r.border == boxed {
		w.fillRect(margin, w.y, w.width, height, lightGray)
		w.strokeRect(margin, w.y, w.width, height, 1.4)
	}

	x := margin
	for i, lines := range r.cells {
		width := r.widths[i] * w.width
		w.writeCell(lines, x, width)
		x += width
	}

	w.y += height
	if r.border == ruled {
		w.drawRule(hairline)
	}
}

// writeFooter writes a row under the part of the page that may be filled.
func (w *pageWriter) writeFooter(r row) {
	w.y = w.bottom + footerGap
	w.drawRule(hairline)
	w.writeWrapped(w.wrapRow(r))
}

func (w *pageWriter) writeParagraph(text string, s style) {
	w.writeRow(row{widths: fullWidth, cells: []cell{{{text, s}}}, border: noBorder})
}

func (w *pageWriter) writeSubheading(text string, s style) {
	w.skip(6)
	w.writeParagraph(text, s)
}

// tableHead is what stands above the rows of a table.
type tableHead struct {
	// title may be empty.
	title  paragraph
	widths []float64
	labels []cell
}

// writeTable writes a head, and calls writeRows. It repeats the head on each page that the rows run on to.
func (w *pageWriter) writeTable(head tableHead, writeRows func()) {
	const headAndOneRow = 95
	if !w.hasRoom(headAndOneRow) {
		w.newPage()
	}
	w.writeTableHead(head)

	writePageHeader := w.onNewPage
	w.onNewPage = func() {
		writePageHeader()
		w.writeTableHead(head)
	}
	writeRows()
	w.onNewPage = writePageHeader
}

func (w *pageWriter) writeTableHead(head tableHead) {
	if head.title.text != "" {
		w.writeSubheading(head.title.text, head.title.style)
	}
	w.writeRow(row{widths: head.widths, cells: head.labels, border: ruled})
}
