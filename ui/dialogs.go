package ui

import (
	"os"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"tournee/assets"
	"tournee/internal/words"
)

// answer is a button of a dialog. Pressing it closes the dialog, and then runs do, if there is one.
type answer struct {
	label words.Key
	do    func()
}

// answerButton lets Enter press it and Escape close its dialog, which Fyne's buttons do not.
type answerButton struct {
	widget.Button
	escape func()
}

func (b *answerButton) TypedKey(e *fyne.KeyEvent) {
	switch e.Name {
	case fyne.KeyEscape:
		b.escape()
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeySpace:
		b.OnTapped()
	}
}

// ask shows a dialog of a width. The last answer is the likely one, and has the focus.
func (w *window) ask(title string, width float32, content fyne.CanvasObject, answers ...answer) {
	d := dialog.NewCustomWithoutButtons(title, content, w.frame)
	var buttons []fyne.CanvasObject
	var last *answerButton
	for _, a := range answers {
		last = &answerButton{escape: d.Hide}
		last.ExtendBaseWidget(last)
		last.Text, last.OnTapped = w.Say(a.label), func() {
			if d.Hide(); a.do != nil {
				a.do()
			}
		}
		buttons = append(buttons, wide(90, last))
	}
	last.Importance = widget.HighImportance
	d.SetButtons(buttons)
	d.Show()
	// Wrapped text knows its height only once it has its width.
	d.Resize(fyne.NewSize(width, 0))
	d.Resize(fyne.NewSize(width, 0))
	w.frame.Canvas().Focus(last)
}

func (w *window) tell(title string, phrases ...phrase) {
	w.ask(title, 520, wrapped(phrases...), answer{label: "common.close"})
}

// report shows an error, if there is one, and says whether all went well.
func (w *window) report(err error) bool {
	if err != nil {
		w.tell(w.Say("dialog.failed"), plain(w.Error(err)))
	}
	return err == nil
}

func (w *window) dialogOpen() bool {
	return slices.ContainsFunc(w.frame.Canvas().Overlays().List(), func(o fyne.CanvasObject) bool {
		_, isPopUp := o.(*widget.PopUp)
		return isPopUp
	})
}

func (w *window) chooseFile(title string, extensions []string, chosen func(path string)) {
	d := dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		if w.report(err) && file != nil && w.report(file.Close()) {
			if folder, err := storage.Parent(file.URI()); err == nil {
				w.app.Preferences().SetString(folderPreference, folder.Path())
			}
			chosen(file.URI().Path())
		}
	}, w.frame)
	d.SetFilter(storage.NewExtensionFileFilter(extensions))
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
	d.Show()
	d.Resize(fyne.NewSize(860, 560))
}

func (w *window) showAbout() {
	w.tell("Tournée "+assets.Version, plain(w.Say("welcome.purpose")), plain(w.Say("welcome.private")), quiet(w.Say("dialog.thesis")))
}

func (w *window) showKeys() {
	grid := container.NewGridWithColumns(2)
	for line := range strings.Lines(w.Say("dialog.keys")) {
		keys, meaning, _ := strings.Cut(strings.TrimSpace(line), "=")
		grid.Add(richText(strong(keys).sized(theme.SizeNameText)))
		grid.Add(richText(plain(meaning)))
	}
	w.ask(w.Say("menu.keys"), 620, grid, answer{label: "common.close"})
}
