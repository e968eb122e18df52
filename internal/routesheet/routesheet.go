// Package routesheet prints a board as one PDF: an overview for the head nurse, each nurse's route sheet, the
// laboratory's list of samples, and the list of patients to call.
package routesheet

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/i18n"
	"tournee/internal/scene"
)

// Paper is a size of page.
type Paper string

// The sizes. Usual is Letter in the Americas, and A4 elsewhere.
const (
	Usual  Paper = ""
	Letter Paper = "letter"
	A4     Paper = "a4"
)

// Options say what is printed, and how. The zero value prints all but the call list, without QR codes.
type Options struct {
	// Without leaves out some nurses' sheets.
	Without                  []care.NurseID
	NoOverview, NoLaboratory bool
	Paper                    Paper
	// Codes gives each visit a QR code that holds its coordinates, and nothing else.
	Codes bool
	// Initials stand in for patients' names.
	Initials bool
	// CallList adds the board's call list, if it has one.
	CallList bool
}

// document lays out one board on pages.
type document struct {
	out      *pageWriter
	board    *care.Board
	language *i18n.Language
	scene    *scene.Scene
	colours  map[care.NurseID]scene.Colour
	qrCodes  bool
}

// Write prints the overview, the nurses' sheets, and the laboratory's list if there are samples. It returns
// the characters that the font lacks, which are printed as boxes.
func Write(w io.Writer, board *care.Board, l *i18n.Language, options Options) (lacking []rune, err error) {
	if options.Initials {
		board = board.WithInitials()
	}
	out := newPageWriter(cmp.Or(options.Paper, usualPaper(board.Settings.Address.Position)))
	out.pdf.SetTitle(l.T("sheet.title", "date", l.Date(board.Date)), true)
	out.pdf.SetLang(l.Code())
	d := document{
		out:      out,
		board:    board,
		language: l,
		scene:    scene.New(board),
		colours:  scene.Colours(board),
		qrCodes:  options.Codes,
	}

	if !options.NoOverview {
		d.writeSection(l.T("sheet.overview"), "", d.writeOverview)
	}
	for _, tour := range board.Tours {
		if !slices.Contains(options.Without, tour.Nurse.ID) {
			d.writeSection(tour.Nurse.Label(), d.version(tour), func() { d.writeTour(tour) })
		}
	}
	if board.Summary().Draws > 0 && !options.NoLaboratory {
		d.writeSection(l.T("sheet.laboratory"), "", d.writeLaboratoryList)
	}
	if options.CallList && len(board.Calls) > 0 {
		d.writeSection(l.T("sheet.calls"), "", d.writeCallList)
	}
	return slices.Sorted(maps.Keys(out.lacking)), out.pdf.Output(w)
}

// usualPaper is the size of page that is used where a clinic is.
func usualPaper(clinic orb.Point) Paper {
	const midAtlantic = -30 // degrees of longitude
	if clinic.Lon() < midAtlantic {
		return Letter
	}
	return A4
}

// version is "version 2". A sheet that was never handed out is version 1.
func (d document) version(tour care.Tour) string {
	return d.language.T("sheet.version", "number", strconv.Itoa(max(tour.Version, 1)))
}

// writeSection starts a new page, and calls body to fill it. Each section numbers its own pages, since each nurse
// takes one section away. The version, which may be empty, goes in the footers.
func (d document) writeSection(title, version string, body func()) {
	d.out.onNewPage = nil
	d.out.newPage()
	firstPage := d.out.pdf.PageNo()
	d.writeHeader(title, titleStyle)
	d.out.onNewPage = func() { d.writeHeader(d.language.T("sheet.continued", "title", title), headingStyle) }

	body()

	pages := d.out.pdf.PageNo() - firstPage + 1
	for i := range pages {
		d.out.pdf.SetPage(firstPage + i)
		d.writeFooter(i+1, pages, version)
	}
}

func (d document) writeHeader(title string, s style) {
	dateAndClinic := cell{
		{i18n.Capital(d.language.Date(d.board.Date)), strongStyle.alignedRight()},
		{i18n.Line(d.board.Settings.Name, d.board.Settings.Phone), quietStyle.alignedRight()},
	}
	d.out.writeRow(row{widths: []float64{0.6, 0.4}, cells: []cell{{{title, s}}, dateAndClinic}})
	d.out.drawRule(1.2)
}

func (d document) writeFooter(page, pages int, version string) {
	l := d.language
	notices := cell{
		{describe.Estimates(l, d.board), smallStyle},
		{l.T("sheet.confidential"), smallStyle},
	}
	numbers := cell{
		{l.T("sheet.page", "page", strconv.Itoa(page), "pages", strconv.Itoa(pages)), smallStyle.alignedRight()},
		{version, smallStyle.alignedRight()},
	}
	d.out.writeFooter(row{widths: []float64{0.84, 0.16}, cells: []cell{notices, numbers}})
}

// labels gives the headings of a table's columns. An empty key leaves its column without one.
func (d document) labels(keys ...i18n.Key) []cell {
	labels := make([]cell, len(keys))
	for i, key := range keys {
		if key != "" {
			labels[i] = cell{{d.language.T(key), labelStyle}}
		}
	}
	return labels
}

// patientCell is a patient's name, address, phone and file number. The name comes first.
func (d document) patientCell(v care.VisitDetail) cell {
	return cell{
		{describe.Patient(d.language, v), strongStyle},
		{v.Address.String(), bodyStyle},
		{describe.Contact(d.language, v.Patient), quietStyle},
	}
}
