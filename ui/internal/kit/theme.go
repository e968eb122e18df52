package kit

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/scene"
)

// Appearance is the user's choice of light or dark.
type Appearance string

// The appearances. Light is the default, since Fyne takes a system that states no preference for a dark one.
const (
	AppearanceLight  Appearance = ""
	AppearanceSystem Appearance = "system"
	AppearanceDark   Appearance = "dark"
)

// Colours that Fyne has no name for.
const (
	ColorPanel  fyne.ThemeColorName = "panel"  // behind bars and headings
	ColorQuiet  fyne.ThemeColorName = "quiet"  // of secondary text
	ColorNotice fyne.ThemeColorName = "notice" // behind banners and warnings
	ColorGrid   fyne.ThemeColorName = "grid"   // of the lines in tables and on the timeline
)

var themeColours = map[fyne.ThemeColorName]struct{ light, dark color.NRGBA }{
	theme.ColorNamePrimary:             {scene.RGB(0x0f6e78), scene.RGB(0x4cc2c9)},
	theme.ColorNameForegroundOnPrimary: {scene.RGB(0xffffff), scene.RGB(0x0b2226)},
	theme.ColorNameHyperlink:           {scene.RGB(0x0f6e78), scene.RGB(0x6fd3d9)},
	theme.ColorNameForeground:          {scene.Light.Ink, scene.Dark.Ink},
	theme.ColorNameBackground:          {scene.RGB(0xffffff), scene.RGB(0x151b1e)},
	theme.ColorNameOverlayBackground:   {scene.RGB(0xffffff), scene.RGB(0x222b2f)},
	theme.ColorNameMenuBackground:      {scene.RGB(0xffffff), scene.RGB(0x283236)},
	theme.ColorNameButton:              {scene.RGB(0xe1e9ea), scene.RGB(0x334044)},
	theme.ColorNameDisabledButton:      {scene.RGB(0xebefef), scene.RGB(0x242d30)},
	theme.ColorNameDisabled:            {scene.RGB(0x85939a), scene.RGB(0x74848a)},
	theme.ColorNameInputBackground:     {scene.RGB(0xf6f8f8), scene.RGB(0x1c2427)},
	theme.ColorNameInputBorder:         {scene.RGB(0xb9c5c8), scene.RGB(0x4a595e)},
	theme.ColorNamePlaceHolder:         {scene.RGB(0x7a888e), scene.RGB(0x8a9a9f)},
	theme.ColorNameSeparator:           {scene.RGB(0xd5dddf), scene.RGB(0x303b3f)},
	theme.ColorNameError:               {scene.RGB(0xc41e17), scene.RGB(0xff7168)},
	theme.ColorNameSelection:           {scene.Faded(scene.RGB(0x0f8e9a), 42), scene.Faded(scene.RGB(0x4cc2c9), 52)},
	theme.ColorNameFocus:               {scene.Faded(scene.RGB(0x0f8e9a), 70), scene.Faded(scene.RGB(0x4cc2c9), 80)},
	theme.ColorNameShadow:              {scene.Faded(scene.RGB(0x1d2b30), 45), scene.Faded(scene.RGB(0), 110)},
	ColorPanel:                         {scene.RGB(0xf1f5f5), scene.RGB(0x1d2528)},
	ColorQuiet:                         {scene.Light.Muted, scene.Dark.Muted},
	theme.ColorNameWarning:             {scene.RGB(0x9a5b00), scene.RGB(0xf2b84b)},
	ColorNotice:                        {scene.RGB(0xfdf3d7), scene.RGB(0x3d3418)},
	ColorGrid:                          {scene.RGB(0xe8edee), scene.RGB(0x242d30)},
}

// themeSizes are tighter than Fyne's, so that a whole day fits on a small screen.
var themeSizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameText:           13,
	theme.SizeNameCaptionText:    11.5,
	theme.SizeNameSubHeadingText: 16,
	theme.SizeNameHeadingText:    26,
	theme.SizeNamePadding:        3,
	theme.SizeNameInnerPadding:   7,
	theme.SizeNameInlineIcon:     18,
	theme.SizeNameLineSpacing:    2,
}

// Theme is the program's [fyne.Theme]. It has its own colours and sizes, and Fyne's fonts and icons.
type Theme struct{ Appearance Appearance }

// Color implements [fyne.Theme].
func (t Theme) Color(name fyne.ThemeColorName, system fyne.ThemeVariant) color.Color {
	isDark := t.Appearance == AppearanceDark || t.Appearance == AppearanceSystem && system == theme.VariantDark
	colours, isOurs := themeColours[name]
	switch {
	case isOurs && isDark:
		return colours.dark
	case isOurs:
		return colours.light
	case isDark:
		return theme.DefaultTheme().Color(name, theme.VariantDark)
	}
	return theme.DefaultTheme().Color(name, theme.VariantLight)
}

// Size implements [fyne.Theme].
func (Theme) Size(name fyne.ThemeSizeName) float32 {
	if size, isOurs := themeSizes[name]; isOurs {
		return size
	}
	return theme.DefaultTheme().Size(name)
}

// Font implements [fyne.Theme].
func (Theme) Font(style fyne.TextStyle) fyne.Resource { return theme.DefaultTheme().Font(style) }

// Icon implements [fyne.Theme].
func (Theme) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }

// ThemeColor returns a colour of the current theme.
func ThemeColor(name fyne.ThemeColorName) color.NRGBA {
	return color.NRGBAModel.Convert(theme.Color(name)).(color.NRGBA)
}

// Palette returns the map's colours under the current theme.
func Palette() *scene.Palette {
	if theme.Color(theme.ColorNameForeground) == scene.Dark.Ink {
		return &scene.Dark
	}
	return &scene.Light
}

// Icons that Fyne lacks.
var (
	PinIcon  = newIcon("pin", "M6 1H18V4H16.5V10L20 14V16H13.5L12 24L10.5 16H4V14L7.5 10V4H6Z")
	LockIcon = newIcon("lock", "M3 10H6V7C6 -1 18 -1 18 7V10H21V23H3ZM9 10H15V7C15 3 9 3 9 7Z")
)

// newIcon makes an icon in the theme's colour from an SVG path on a square of 24 units.
func newIcon(name, path string) fyne.Resource {
	const start = `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24">`
	svg := start + `<path d="` + path + `"/></svg>`
	return theme.NewThemedResource(fyne.NewStaticResource(name+".svg", []byte(svg)))
}
