// Package sheets prints a board as one PDF: an overview for the head nurse, then each nurse's route sheet.
package sheets

import (
	"io"
	"maps"
	"slices"

	"tournee/internal/care"
	"tournee/internal/scene"
	"tournee/internal/words"
)

// printing is one board on its way to paper.
type printing struct {
	*paper
	board    *care.Board
	language *words.Language
	scene    *scene.Scene
	colours  map[care.NurseID]scene.Colour
}

// Write prints the overview, and the sheets of some nurses or of all. It returns the characters that the font lacks, which are printed as boxes.
func Write(w io.Writer, board *care.Board, l *words.Language, only ...care.NurseID) (lacking []rune, err error) {
	p := printing{newPaper(paperSize(board)), board, l, scene.New(board), scene.Colours(board)}
	p.pdf.SetTitle(l.Say("sheet.title", "date", l.Date(board.Date)), true)
	p.pdf.SetLang(l.Code())
	p.section(l.Say("sheet.overview"), p.overview)
	for _, tour := range board.Tours {
		if len(only) == 0 || slices.Contains(only, tour.Nurse.ID) {
			p.section(tour.Nurse.Label(), func() { p.routeSheet(tour) })
		}
	}
	return slices.Sorted(maps.Keys(p.lacking)), p.pdf.Output(w)
}

// paperSize is Letter in the Americas, and A4 elsewhere.
func paperSize(board *care.Board) string {
	if board.Settings.Address.Position.Lon() < -30 {
		return "Letter"
	}
	return "A4"
}

// section starts a new page, and numbers its pages on their own, since each nurse takes hers away.
func (p printing) section(title string, body func()) {
	l := p.language
	p.onNewPage = nil
	p.newPage()
	first := p.pdf.PageNo()
	p.heading(title, titleStyle)
	p.onNewPage = func() { p.heading(l.Say("sheet.continued", "title", title), headingStyle) }
	body()

	last := p.pdf.PageNo()
	for page := first; page <= last; page++ {
		p.pdf.SetPage(page)
		p.y = p.bottom + 6
		p.rule(hairline)
		p.row([]float64{0.84, 0.16}, plain,
			cell{{l.Say("summary.estimates"), smallStyle}, {l.Say("sheet.confidential"), smallStyle}},
			cell{{l.Say("sheet.page", "page", itoa(page-first+1), "pages", itoa(last-first+1)), smallStyle.right()}})
	}
}

func (p printing) heading(title string, s style) {
	p.row([]float64{0.6, 0.4}, plain, cell{{title, s}},
		cell{{words.Capital(p.language.Date(p.board.Date)), strongStyle.right()}, {p.board.Settings.Name, quietStyle.right()}})
	p.rule(1.2)
}

// drawMap fills the rest of the page with the map of one tour, or of all for no nurse.
func (p printing) drawMap(nurse care.NurseID) {
	const gap, leastHeight, mostHeight = 10, 95, 400
	if p.y+gap+leastHeight > p.bottom {
		p.newPage()
	}
	p.y += gap
	frame := mapFrame{paper: p.paper, x: margin, y: p.y, width: p.width, height: min(p.bottom-p.y, mostHeight)}
	frame.draw(p.scene, p.scene.Bound(nurse), scene.Look{
		Palette: &scene.Light, Language: p.language, Selected: care.Selection{Nurse: nurse}, Alone: nurse != 0,
	})
}
