package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/ui/internal/kit"
)

func (w *window) welcome() fyne.CanvasObject {
	picture := canvas.NewImageFromResource(icon)
	picture.FillMode = canvas.ImageFillContain
	picture.SetMinSize(fyne.NewSquareSize(112))
	open := kit.NewButton(w.T("action.open_list"), theme.FolderOpenIcon(), w.chooseList)
	open.Importance = widget.HighImportance
	sample := kit.NewButton(w.T("action.sample"), theme.MediaPlayIcon(), w.openSample)
	if own := w.ownClinic(); own != "" {
		open.Text, open.OnTapped = w.T("action.own_clinic"), func() { w.openClinic(own, nil, nothing) }
	}
	return container.NewCenter(container.NewVBox(
		picture,
		kit.RichText(kit.Plain("Tournée").Bold().Sized(theme.SizeNameHeadingText).Centred(),
			kit.Plain(w.T("welcome.purpose")).Sized(theme.SizeNameSubHeadingText).Centred()),
		kit.Gap(16),
		container.NewCenter(container.NewGridWrap(fyne.NewSize(280, 44), open)),
		container.NewCenter(container.NewGridWrap(fyne.NewSize(280, 44), sample)),
		kit.Gap(16),
		kit.RichText(kit.Quiet(w.T("welcome.drop")).Centred(), kit.Quiet(w.T("welcome.private")).Centred()),
		container.NewCenter(container.NewHBox(
			kit.NewFlatButton(w.T("action.new_clinic"), theme.ContentAddIcon(), func() { w.createClinic(nothing) }),
			kit.NewFlatButton(w.T("action.open_clinic"), theme.StorageIcon(), w.chooseClinic),
			kit.NewFlatButton(w.T("action.blank"), theme.DocumentCreateIcon(), w.saveBlank))),
	))
}
