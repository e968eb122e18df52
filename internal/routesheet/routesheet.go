// Package routesheet prints a board as one PDF: an overview for the head nurse, then each nurse's route sheet.
package routesheet

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"strconv"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/scene"
)

// printing is one board on its way to paper.
type printing struct {
	*paper
	board    *care.Board
	language *i18n.Language
	scene    *scene.Scene
	colours  map[care.NurseID]scene.Colour
	codes    bool
}

// Paper is a size of page.
type Paper string

// The sizes. Usual is Letter in the Americas, and A4 elsewhere.
const (
	Usual  Paper = ""
	Letter Paper = "letter"
	A4     Paper = "a4"
)

// Options say what is printed, and how. The zero value prints everything, without codes.
type Options struct {
	// Without leaves out some nurses' sheets.
	Without                  []care.NurseID
	NoOverview, NoLaboratory bool
	Paper                    Paper
	// Codes gives each visit a QR code that holds its coordinates, and nothing else.
	Codes bool
	// Initials stand in for patients' names.
	Initials bool
}

// Write prints the overview, the nurses' sheets, and the laboratory's list if there are samples. It returns
// the characters that the font lacks, which are printed as boxes.
func Write(w io.Writer, board *care.Board, l *i18n.Language, options Options) (lacking []rune, err error) {
	if options.Initials {
		board = board.WithInitials()
	}
	size := cmp.Or(options.Paper, A4)
	if options.Paper == Usual && board.Settings.Address.Position.Lon() < -30 {
		size = Letter
	}
	p := printing{newPaper(string(size)), board, l, scene.New(board), scene.Colours(board), options.Codes}
	p.pdf.SetTitle(l.T("sheet.title", "date", l.Date(board.Date)), true)
	p.pdf.SetLang(l.Code())
	if !options.NoOverview {
		p.section(l.T("sheet.overview"), 0, p.overview)
	}
	for _, tour := range board.Tours {
		if !slices.Contains(options.Without, tour.Nurse.ID) {
			p.section(tour.Nurse.Label(), max(tour.Version, 1), func() { p.routeSheet(tour) })
		}
	}
	if board.Summary().Draws > 0 && !options.NoLaboratory {
		p.section(l.T("sheet.laboratory"), 0, p.laboratory)
	}
	return slices.Sorted(maps.Keys(p.lacking)), p.pdf.Output(w)
}

// section starts a new page, and numbers its pages on their own, since each nurse takes hers away.
func (p printing) section(title string, version int, body func()) {
	l := p.language
	p.onNewPage = nil
	p.newPage()
	first := p.pdf.PageNo()
	p.heading(title, titleStyle)
	p.onNewPage = func() { p.heading(l.T("sheet.continued", "title", title), headingStyle) }
	body()

	last := p.pdf.PageNo()
	var stamp string
	if version > 0 {
		stamp = l.T("sheet.version", "number", strconv.Itoa(version))
	}
	p.inFooter = true
	defer func() { p.inFooter = false }()
	for page := first; page <= last; page++ {
		p.pdf.SetPage(page)
		p.y = p.bottom + 6
		p.rule(hairline)
		p.row([]float64{0.84, 0.16}, plain,
			cell{{describe.Estimates(l, p.board), smallStyle}, {l.T("sheet.confidential"), smallStyle}},
			cell{{l.T("sheet.page", "page", strconv.Itoa(page-first+1), "pages", strconv.Itoa(last-first+1)), smallStyle.right()}, {stamp, smallStyle.right()}})
	}
}

func (p printing) heading(title string, s style) {
	p.row([]float64{0.6, 0.4}, plain, cell{{title, s}},
		cell{{i18n.Capital(p.language.Date(p.board.Date)), strongStyle.right()}, {p.board.Settings.Name, quietStyle.right()}})
	p.rule(1.2)
}

// drawMap fills the rest of the page with the map of one tour, or of all for no nurse.
func (p printing) drawMap(nurse care.NurseID) {
	const gap, leastHeight, mostHeight = 10, 95, 400
	// The numbers of a long tour need more room.
	tour, _ := p.board.Tour(nurse)
	if p.y+gap+min(leastHeight+12*float64(max(0, tour.Visits()-10)), mostHeight) > p.bottom {
		p.newPage()
	}
	p.y += gap
	frame := mapFrame{paper: p.paper, x: margin, y: p.y, width: p.width, height: min(p.bottom-p.y, mostHeight)}
	frame.draw(p.scene, p.scene.Bound(nurse), scene.Look{
		Palette: &scene.Light, Language: p.language, Selected: care.Selection{Nurse: nurse}, OnlySelected: nurse != 0,
	})
}
