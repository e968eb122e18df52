package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/ui/internal/kit"
)

// newWelcome makes the page that shows while no clinic is open.
func newWelcome(s *session, clinics *clinicFiles, lists *listImporter) fyne.CanvasObject {
	picture := canvas.NewImageFromResource(icon)
	picture.FillMode = canvas.ImageFillContain
	picture.SetMinSize(fyne.NewSquareSize(112))
	heading := kit.RichText(
		kit.Plain("Tournée").Bold().Sized(theme.SizeNameHeadingText).Centred(),
		kit.Plain(s.T("welcome.purpose")).Sized(theme.SizeNameSubHeadingText).Centred(),
	)

	open := kit.NewButton(s.T("action.open_list"), theme.FolderOpenIcon(), lists.chooseList)
	open.Importance = widget.HighImportance
	if lastUsed := clinics.lastUsedPath(); lastUsed != "" {
		open.Text = s.T("action.own_clinic")
		open.OnTapped = func() { clinics.openClinic(lastUsed, nil, nothing) }
	}
	sample := kit.NewButton(s.T("action.sample"), theme.MediaPlayIcon(), clinics.openSample)
	large := func(button *kit.Button) fyne.CanvasObject {
		return container.NewCenter(container.NewGridWrap(fyne.NewSize(280, 44), button))
	}

	notes := kit.RichText(kit.Quiet(s.T("welcome.drop")).Centred(), kit.Quiet(s.T("welcome.private")).Centred())
	otherActions := container.NewHBox(
		kit.NewFlatButton(s.T("action.new_clinic"), theme.ContentAddIcon(), func() { clinics.createClinic(nothing) }),
		kit.NewFlatButton(s.T("action.open_clinic"), theme.StorageIcon(), clinics.chooseClinic),
		kit.NewFlatButton(s.T("action.blank"), theme.DocumentCreateIcon(), func() { saveBlank(s) }),
	)

	return container.NewCenter(container.NewVBox(
		picture,
		heading,
		kit.Gap(16),
		large(open),
		large(sample),
		kit.Gap(16),
		notes,
		container.NewCenter(otherActions),
	))
}
