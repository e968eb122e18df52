package routesheet

import "tournee/internal/scene"

var (
	black     = scene.RGB(0x000000)
	gray      = scene.RGB(0x505a5e)
	lightGray = scene.RGB(0xe4e8e9)
	red       = scene.RGB(0xb3140f)
)

// style is how a paragraph is set.
type style struct {
	font       scene.Font
	alignRight bool
}

func (s style) alignedRight() style { return style{font: s.font, alignRight: true} }

func (s style) lineHeight() float64 { return s.font.Size * leading }

var (
	titleStyle   = style{font: scene.Font{Colour: black, Size: 20, Bold: true}}
	headingStyle = style{font: scene.Font{Colour: black, Size: 13, Bold: true}}
	timeStyle    = style{font: scene.Font{Colour: black, Size: 12, Bold: true}}
	strongStyle  = style{font: scene.Font{Colour: black, Size: 10.5, Bold: true}}
	bodyStyle    = style{font: scene.Font{Colour: black, Size: 9.5}}
	boldStyle    = style{font: scene.Font{Colour: black, Size: 9.5, Bold: true}}
	quietStyle   = style{font: scene.Font{Colour: gray, Size: 9}}
	labelStyle   = style{font: scene.Font{Colour: gray, Size: 8, Bold: true}}
	smallStyle   = style{font: scene.Font{Colour: gray, Size: 7.5}}
	breachStyle  = style{font: scene.Font{Colour: red, Size: 9.5, Bold: true}}
)
