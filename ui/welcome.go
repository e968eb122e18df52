package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

func (w *window) welcome() fyne.CanvasObject {
	picture := canvas.NewImageFromResource(icon)
	picture.FillMode = canvas.ImageFillContain
	picture.SetMinSize(fyne.NewSquareSize(112))
	open := newButton(w.T("action.open_list"), theme.FolderOpenIcon(), w.chooseList)
	open.Importance = widget.HighImportance
	sample := newButton(w.T("action.sample"), theme.MediaPlayIcon(), w.openSample)
	if own := w.ownClinic(); own != "" {
		open.Text, open.OnTapped = w.T("action.own_clinic"), func() { w.openClinic(own, nil, nothing) }
	}
	return container.NewCenter(container.NewVBox(
		picture,
		richText(plain("Tournée").bold().sized(theme.SizeNameHeadingText).centred(),
			plain(w.T("welcome.purpose")).sized(theme.SizeNameSubHeadingText).centred()),
		gap(16),
		container.NewCenter(container.NewGridWrap(fyne.NewSize(280, 44), open)),
		container.NewCenter(container.NewGridWrap(fyne.NewSize(280, 44), sample)),
		gap(16),
		richText(quiet(w.T("welcome.drop")).centred(), quiet(w.T("welcome.private")).centred()),
		container.NewCenter(container.NewHBox(
			flatButton(w.T("action.new_clinic"), theme.ContentAddIcon(), func() { w.createClinic(nothing) }),
			flatButton(w.T("action.open_clinic"), theme.StorageIcon(), w.chooseClinic),
			flatButton(w.T("action.blank"), theme.DocumentCreateIcon(), w.saveBlank))),
	))
}
