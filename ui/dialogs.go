package ui

import (
	"errors"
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
	"tournee/internal/desk"
	"tournee/internal/words"
)

// answer is a button of a dialog. Pressing it closes the dialog, and then runs do, if there is one.
type answer struct {
	label words.Key
	do    func()
}

func (w *window) newDialog(title string, content fyne.CanvasObject) *dialog.CustomDialog {
	return dialog.NewCustomWithoutButtons(strong(strings.ReplaceAll(title, "…", "")).within(760).text, content, w.frame)
}

// setAnswers returns the button of the last answer, which is the likely one.
func (w *window) setAnswers(d *dialog.CustomDialog, answers ...answer) (last *button) {
	var buttons []fyne.CanvasObject
	for _, a := range answers {
		last = newButton(w.Say(a.label), nil, func() {
			if d.Hide(); a.do != nil {
				a.do()
			}
		})
		last.escape, buttons = d.Hide, append(buttons, wide(90, last))
	}
	if answers[len(answers)-1].label != "common.cancel" {
		last.Importance = widget.HighImportance
	}
	d.SetButtons(buttons)
	return last
}

// ask shows a dialog of a width.
func (w *window) ask(title string, width float32, content fyne.CanvasObject, answers ...answer) (hide func()) {
	d := w.newDialog(title, content)
	last := w.setAnswers(d, answers...)
	d.Show()
	// Wrapped text knows its height only once it has its width.
	d.Resize(fyne.NewSize(width, 0))
	d.Resize(fyne.NewSize(width, 0))
	w.frame.Canvas().Focus(last)
	return d.Hide
}

// scrolling stacks objects of a width in a dialog, and scrolls them if they are many.
func scrolling(width float32, objects ...fyne.CanvasObject) fyne.CanvasObject {
	const tallest = 380
	rows := container.New(stack{}, objects...)
	rows.Resize(fyne.NewSize(width, 0))
	scroll := container.NewVScroll(rows)
	scroll.SetMinSize(fyne.NewSize(0, min(rows.MinSize().Height, tallest)))
	return onPanel(scroll)
}

func (w *window) tell(title string, phrases ...phrase) {
	w.ask(title, 520, wrapped(phrases...), answer{label: "common.close"})
}

// report shows an error, if there is one, and says whether all went well.
func (w *window) report(err error) bool {
	if unsaved, is := errors.AsType[desk.NotSaved](err); is {
		w.status.warn(w.Say("dialog.not_saved"))
		w.tell(w.Say("dialog.not_saved"), plain(w.Error(unsaved.Cause)), plain(w.Say("dialog.not_made")))
	} else if err != nil {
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
