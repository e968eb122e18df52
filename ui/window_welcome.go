package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/ui/internal/kit"
)

func newWelcome(s *session, clinics *clinicFiles, lists *listImporter) fyne.CanvasObject {
	picture := canvas.NewImageFromResource(icon)
	picture.FillMode = canvas.ImageFillContain
	picture.SetMinSize(fyne.NewSquareSize(112))
	open := kit.NewButton(s.T("action.open_list"), theme.FolderOpenIcon(), lists.chooseList)
	open.Importance = widget.HighImportance
	sample := kit.NewButton(s.T("action.sample"), theme.MediaPlayIcon(), clinics.openSample)
	if own := clinics.lastUsedPath(); own != "" {
		open.Text, open.OnTapped = s.T("action.own_clinic"), func() { clinics.openClinic(own, nil, nothing) }
	}
	return container.NewCenter(container.NewVBox(
		picture,
		kit.RichText(kit.Plain("Tournée").Bold().Sized(theme.SizeNameHeadingText).Centred(),
			kit.Plain(s.T("welcome.purpose")).Sized(theme.SizeNameSubHeadingText).Centred()),
		kit.Gap(16),
		container.NewCenter(container.NewGridWrap(fyne.NewSize(280, 44), open)),
		container.NewCenter(container.NewGridWrap(fyne.NewSize(280, 44), sample)),
		kit.Gap(16),
		kit.RichText(kit.Quiet(s.T("welcome.drop")).Centred(), kit.Quiet(s.T("welcome.private")).Centred()),
		container.NewCenter(container.NewHBox(
			kit.NewFlatButton(s.T("action.new_clinic"), theme.ContentAddIcon(), func() { clinics.createClinic(nothing) }),
			kit.NewFlatButton(s.T("action.open_clinic"), theme.StorageIcon(), clinics.chooseClinic),
			kit.NewFlatButton(s.T("action.blank"), theme.DocumentCreateIcon(), func() { saveBlank(s) }))),
	))
}
