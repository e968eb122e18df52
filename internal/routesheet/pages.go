package routesheet

import (
	"image/color"
	"strings"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/sfnt"

	"tournee/internal/scene"
)

// Lengths are in points.
const (
	margin = 36.0
	// footerHeight is the room for the footer, above the margin. Its rule lies footerGap below the top of that room.
	footerHeight = 24.0
	footerGap    = 6.0
	// padding is the space around the text of a cell.
	padding  = 3.0
	hairline = 0.4
)

const (
	fontFamily = "sans"
	// leading is the height of a line, as a multiple of the size of its font.
	leading = 1.2
	// ascent is the distance from the top of a line to its baseline, in the same unit.
	ascent = 0.93
)

// pageWriter fills the pages of a PDF from the top down. The PDF keeps the first error, and reports it on output.
type pageWriter struct {
	pdf *fpdf.Fpdf
	// width and bottom bound the part of a page that may be filled.
	width, bottom float64
	// y is where the next row starts.
	y float64
	// onNewPage, if it is set, writes what is repeated at the top of each page.
	onNewPage func()
	glyphs    *sfnt.Font
	// lacking holds the characters that were met, and that the font does not have.
	lacking map[rune]bool
}

func newPageWriter(size Paper) *pageWriter {
	pdf := fpdf.New("P", "pt", string(size), "")
	pdf.SetAutoPageBreak(false, 0)
	pdf.SetCreator("Tournée", true)
	pdf.AddUTF8FontFromBytes(fontFamily, "", liberationsansregular.TTF)
	pdf.AddUTF8FontFromBytes(fontFamily, "B", liberationsansbold.TTF)
	glyphs, err := sfnt.Parse(liberationsansregular.TTF)
	pdf.SetError(err)

	width, height := pdf.GetPageSize()
	return &pageWriter{
		pdf:     pdf,
		width:   width - 2*margin,
		bottom:  height - margin - footerHeight,
		glyphs:  glyphs,
		lacking: map[rune]bool{},
	}
}

func (w *pageWriter) newPage() {
	w.pdf.AddPage()
	w.y = margin
	if w.onNewPage != nil {
		w.onNewPage()
	}
}

// hasRoom reports whether something of a height fits on the rest of the page.
func (w *pageWriter) hasRoom(height float64) bool { return w.y+height <= w.bottom }

// skip leaves some blank space.
func (w *pageWriter) skip(height float64) { w.y += height }

// printable gives a text of one line as it is drawn.
func (w *pageWriter) printable(line string) string {
	return visualOrder(w.withBoxes(line), isRightToLeft(line))
}

// withBoxes puts a box for each character that the font lacks, and notes that character. It drops the invisible marks
// of direction that come with pasted text.
func (w *pageWriter) withBoxes(text string) string {
	const drop = -1
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Bidi_Control, r) {
			return drop
		}
		if r == '\n' || w.canPrint(r) {
			return r
		}
		w.lacking[r] = true
		return '□'
	}, text)
}

func (w *pageWriter) canPrint(r rune) bool {
	const lastOfBasicPlane = 0xffff // fpdf cannot write past it
	index, err := w.glyphs.GlyphIndex(nil, r)
	return err == nil && index != 0 && r <= lastOfBasicPlane
}

func (w *pageWriter) setFont(f scene.Font) {
	weight := ""
	if f.Bold {
		weight = "B"
	}
	w.pdf.SetFont(fontFamily, weight, f.Size)
	w.pdf.SetTextColor(channels(f.Colour))
}

func channels(c color.NRGBA) (r, g, b int) { return int(c.R), int(c.G), int(c.B) }

func (w *pageWriter) fillRect(x, y, width, height float64, colour color.NRGBA) {
	w.pdf.SetFillColor(channels(colour))
	w.pdf.Rect(x, y, width, height, "F")
}

func (w *pageWriter) strokeRect(x, y, width, height, thickness float64) {
	w.pdf.SetDrawColor(channels(black))
	w.pdf.SetLineWidth(thickness)
	w.pdf.Rect(x, y, width, height, "D")
}

// drawRule draws a line across the page, under the last row.
func (w *pageWriter) drawRule(thickness float64) {
	w.fillRect(margin, w.y-thickness/2, w.width, thickness, gray)
}

// drawTickBox draws an empty box in the first column of the row that starts at top.
func (w *pageWriter) drawTickBox(top float64) {
	const side = 9
	w.strokeRect(margin+padding+1, top+padding+2.5, side, side, 0.8)
}
