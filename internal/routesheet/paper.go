package routesheet

import (
	"image/color"
	"strings"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/sfnt"

	"tournee/internal/scene"
)

// Lengths are in points.
const (
	margin       = 36.0
	footerHeight = 30.0
	padding      = 3.0
	hairline     = 0.4
	leading      = 1.2
	fontFamily   = "sans"
)

var (
	black = scene.RGB(0x000000)
	gray  = scene.RGB(0x505a5e)
	shade = scene.RGB(0xe4e8e9)
	red   = scene.RGB(0xb3140f)
)

type style struct {
	scene.Font
	alignRight bool
}

func (s style) right() style { return style{s.Font, true} }

var (
	titleStyle   = style{Font: scene.Font{Colour: black, Size: 20, Bold: true}}
	headingStyle = style{Font: scene.Font{Colour: black, Size: 13, Bold: true}}
	timeStyle    = style{Font: scene.Font{Colour: black, Size: 12, Bold: true}}
	strongStyle  = style{Font: scene.Font{Colour: black, Size: 10.5, Bold: true}}
	bodyStyle    = style{Font: scene.Font{Colour: black, Size: 9.5}}
	boldStyle    = style{Font: scene.Font{Colour: black, Size: 9.5, Bold: true}}
	quietStyle   = style{Font: scene.Font{Colour: gray, Size: 9}}
	labelStyle   = style{Font: scene.Font{Colour: gray, Size: 8, Bold: true}}
	smallStyle   = style{Font: scene.Font{Colour: gray, Size: 7.5}}
	breachStyle  = style{Font: scene.Font{Colour: red, Size: 9.5, Bold: true}}
)

// paper is a PDF that is filled from the top down.
type paper struct {
	pdf           *fpdf.Fpdf
	width, bottom float64 // of the part that may be filled
	y             float64
	inFooter      bool // where no page is turned
	onNewPage     func()
	glyphs        *sfnt.Font
	lacking       map[rune]bool
}

func newPaper(size string) *paper {
	pdf := fpdf.New("P", "pt", size, "")
	pdf.SetAutoPageBreak(false, 0)
	pdf.SetCreator("Tournée", true)
	pdf.AddUTF8FontFromBytes(fontFamily, "", liberationsansregular.TTF)
	pdf.AddUTF8FontFromBytes(fontFamily, "B", liberationsansbold.TTF)
	glyphs, err := sfnt.Parse(liberationsansregular.TTF)
	pdf.SetError(err)
	width, height := pdf.GetPageSize()
	return &paper{
		pdf: pdf, width: width - 2*margin, bottom: height - margin - footerHeight + 6, glyphs: glyphs, lacking: map[rune]bool{},
	}
}

func (p *paper) newPage() {
	p.pdf.AddPage()
	p.y = margin
	if p.onNewPage != nil {
		p.onNewPage()
	}
}

// printable puts a box for each character that the font lacks.
func (p *paper) printable(text string) string {
	return strings.Map(func(r rune) rune {
		// fpdf cannot write past the basic plane.
		if index, err := p.glyphs.GlyphIndex(nil, r); r == '\n' || err == nil && index != 0 && r <= 0xffff {
			return r
		}
		p.lacking[r] = true
		return '□'
	}, text)
}

func (p *paper) setFont(f scene.Font) {
	weight := ""
	if f.Bold {
		weight = "B"
	}
	p.pdf.SetFont(fontFamily, weight, f.Size)
	p.pdf.SetTextColor(channels(f.Colour))
}

func channels(c color.NRGBA) (r, g, b int) { return int(c.R), int(c.G), int(c.B) }

func (p *paper) fill(x, y, width, height float64, colour color.NRGBA) {
	p.pdf.SetFillColor(channels(colour))
	p.pdf.Rect(x, y, width, height, "F")
}

func (p *paper) outline(x, y, width, height, thickness float64) {
	p.pdf.SetDrawColor(channels(black))
	p.pdf.SetLineWidth(thickness)
	p.pdf.Rect(x, y, width, height, "D")
}

func (p *paper) rule(thickness float64) { p.fill(margin, p.y-thickness/2, p.width, thickness, gray) }
