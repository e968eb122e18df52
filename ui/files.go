package ui

import (
	"os"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"
)

func (w *window) chooseFile(title string, extensions []string, chosen func(path string)) {
	d := dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		if w.report(err) && file != nil && w.report(file.Close()) {
			if folder, err := storage.Parent(file.URI()); err == nil {
				w.app.Preferences().SetString(folderPreference, folder.Path())
			}
			chosen(file.URI().Path())
		}
	}, w.frame)
	if extensions != nil {
		d.SetFilter(storage.NewExtensionFileFilter(extensions))
	}
	w.showFileDialog(title, d)
}

// chooseFolder stands in for Fyne's save dialog, which empties a file before anything is written.
func (w *window) chooseFolder(title string, chosen func(path string)) {
	d := dialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
		if w.report(err) && folder != nil {
			chosen(folder.Path())
		}
	}, w.frame)
	d.SetConfirmText(w.Say("dialog.this_folder"))
	w.showFileDialog(title, d)
}

func (w *window) showFileDialog(title string, d *dialog.FileDialog) {
	home, _ := os.UserHomeDir() // without one, the dialog picks a folder itself
	if folder, err := storage.ListerForURI(storage.NewFileURI(w.app.Preferences().StringWithFallback(folderPreference, home))); err == nil {
		d.SetLocation(folder)
	}
	d.SetTitleText(title)
	d.SetView(dialog.ListView)
	w.fileDialog = d
	d.SetOnClosed(func() { w.fileDialog = nil })
	d.Show()
	d.Resize(fyne.NewSize(860, 560))
}
