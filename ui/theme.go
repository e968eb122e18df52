package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"tournee/internal/scene"
)

// appearance is her choice of light or dark. Light comes first, since Fyne takes a system that does
// not say for a dark one.
type appearance string

const (
	light      appearance = ""
	likeSystem appearance = "system"
	dark       appearance = "dark"
)

// Colours that Fyne has no name for.
const (
	colorPanel fyne.ThemeColorName = "panel"
	colorQuiet fyne.ThemeColorName = "quiet"
	// Caution is for what is legal but needs her attention, since red means a broken rule.
	colorCaution                     = theme.ColorNameWarning
	colorNotice  fyne.ThemeColorName = "notice"
	colorGrid    fyne.ThemeColorName = "grid"
)

// themeColours holds each colour for light and for dark.
var themeColours = map[fyne.ThemeColorName][2]color.NRGBA{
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
	colorPanel:                         {scene.RGB(0xf1f5f5), scene.RGB(0x1d2528)},
	colorQuiet:                         {scene.Light.Muted, scene.Dark.Muted},
	colorCaution:                       {scene.RGB(0x9a5b00), scene.RGB(0xf2b84b)},
	colorNotice:                        {scene.RGB(0xfdf3d7), scene.RGB(0x3d3418)},
	colorGrid:                          {scene.RGB(0xe8edee), scene.RGB(0x242d30)},
}

// themeSizes are tighter than Fyne's, so that a whole day fits on a small screen.
var themeSizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameText: 13, theme.SizeNameCaptionText: 11.5, theme.SizeNameSubHeadingText: 16, theme.SizeNameHeadingText: 26,
	theme.SizeNamePadding: 3, theme.SizeNameInnerPadding: 7, theme.SizeNameInlineIcon: 18, theme.SizeNameLineSpacing: 2,
}

type clinicTheme struct{ appearance appearance }

func (t clinicTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	side := 0
	if t.appearance == dark || t.appearance == likeSystem && variant == theme.VariantDark {
		side = 1
	}
	if pair, ours := themeColours[name]; ours {
		return pair[side]
	}
	return theme.DefaultTheme().Color(name, [...]fyne.ThemeVariant{theme.VariantLight, theme.VariantDark}[side])
}

func (clinicTheme) Size(name fyne.ThemeSizeName) float32 {
	if size, ours := themeSizes[name]; ours {
		return size
	}
	return theme.DefaultTheme().Size(name)
}

func (clinicTheme) Font(style fyne.TextStyle) fyne.Resource { return theme.DefaultTheme().Font(style) }

func (clinicTheme) Icon(name fyne.ThemeIconName) fyne.Resource {
	return theme.DefaultTheme().Icon(name)
}

// palette is the map's colours under the present theme.
func palette() *scene.Palette {
	if theme.Color(theme.ColorNameForeground) == scene.Dark.Ink {
		return &scene.Dark
	}
	return &scene.Light
}

func glyph(name, path string) fyne.Resource {
	return theme.NewThemedResource(fyne.NewStaticResource(name+".svg",
		[]byte(`<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24"><path d="`+path+`"/></svg>`)))
}

var (
	pinIcon  = glyph("pin", "M6 1H18V4H16.5V10L20 14V16H13.5L12 24L10.5 16H4V14L7.5 10V4H6Z")
	lockIcon = glyph("lock", "M3 10H6V7C6 -1 18 -1 18 7V10H21V23H3ZM9 10H15V7C15 3 9 3 9 7Z")
)
