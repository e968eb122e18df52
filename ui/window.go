package ui

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/spool"
	"tournee/solver"
	"tournee/ui/internal/kit"
)

// surroundings are what the window takes from outside, and what tests replace.
type surroundings struct {
	onUI func(func())
	now  func() time.Time
	// open shows a file in another program. If there is none, it calls failed on the window's goroutine.
	open                      func(path string, failed func())
	usualPath                 string // of a new clinic
	printFolder, reportFolder string
	search                    solver.Options
}

// window owns the desk, the screens and every dialog.
type window struct {
	surroundings
	*i18n.Language
	app   fyne.App
	frame fyne.Window

	// desk is nil until a clinic or the sample is opened.
	desk  *desk.Desk
	plans uint64 // asked for so far, which seeds the next

	menu      *menu
	surprises *surprises
	toolbar   *toolbar
	mendOffer *mendOffer
	spool     *spool.Spool
	screens   *screens
	guide     fyne.Window
	status    *statusBar
}

// Preferences of this user on this computer.
const (
	languagePreference   = "language"
	appearancePreference = "appearance"
	folderPreference     = "folder"
	clinicPreference     = "clinic"
)

func newWindow(a fyne.App, s surroundings) *window {
	w := &window{surroundings: s, app: a, frame: a.NewWindow("Tournée"), spool: spool.New(s.printFolder)}
	w.frame.SetMaster()
	w.frame.SetPadded(false)
	w.frame.SetOnDropped(w.filesDropped)
	w.frame.Canvas().SetOnTypedKey(w.keyTyped)
	w.frame.Canvas().SetOnTypedRune(func(r rune) {
		if w.desk != nil && !w.dialogOpen() {
			w.screens.current().runeTyped(r)
		}
	})
	w.applyPreferences()
	// Fyne reports a change of the system's light or dark mode here too.
	a.Settings().AddListener(func(fyne.Settings) { w.refresh() })
	w.frame.Resize(usualSize)
	w.clearSpool()
	return w
}

func (w *window) applyPreferences() {
	preferences := w.app.Preferences()
	w.Language = i18n.For(preferences.String(languagePreference))
	translateToolkit(w.Language)
	w.app.Settings().SetTheme(kit.Theme{Appearance: kit.Appearance(preferences.String(appearancePreference))})
	w.build()
}

// build makes the whole content anew, for another language or another desk.
func (w *window) build() {
	w.status = newStatusBar(w)
	w.menu = newMenu(w)
	w.frame.SetMainMenu(w.menu.main)
	if w.desk == nil {
		w.frame.SetContent(container.NewBorder(nil, w.status.content, nil, nil, w.welcome()))
	} else {
		before := w.screens
		w.toolbar, w.screens, w.surprises = newToolbar(w), newScreens(w), newSurprises(w)
		w.mendOffer = newMendOffer(w)
		top := kit.VStack(w.toolbar.content, widget.NewSeparator())
		bottom := kit.VStack(w.mendOffer.strips.Content, w.status.content)
		w.frame.SetContent(container.NewBorder(top, bottom, nil, nil, container.NewStack(w.screens.tabs, w.surprises.content)))
		if before != nil {
			w.screens.show(tab(before.tabs.SelectedIndex()))
		}
	}
	w.refresh()
}

func (w *window) refresh() {
	if w.menu == nil {
		return
	}
	w.menu.refresh()
	if w.desk == nil {
		return
	}
	w.frame.SetTitle(i18n.Line("Tournée", w.clinic().Settings.Name))
	w.toolbar.refresh()
	w.surprises.refresh()
	w.screens.refresh()
	if changed := w.mendOffer.refresh(); changed {
		w.frame.Content().Refresh()
	}
}

// start opens the clinic that she last worked in, unless she names another, and then the files that she names.
func (w *window) start(files []string) {
	named := func() {
		if len(files) > 0 {
			w.openFiles(files)
		}
	}
	if own := w.ownClinic(); own == "" || slices.ContainsFunc(files, isClinic) {
		named()
	} else {
		w.openClinic(own, nil, named)
	}
}

// close runs once the window is gone, so a backup that fails then can only be logged.
func (w *window) close() {
	if w.desk != nil {
		w.desk.OnBackupFailure = func(err error) { fyne.LogError("backing up", err) }
	}
	// At a log-out there may be time for only the first of these.
	w.clearSpool()
	w.closeDesk()
}

func (w *window) clinic() *care.Clinic { return w.desk.Clinic() }

// do sends the desk a command, and says whether it is done and saved.
func (w *window) do(name i18n.Key, edit func(*care.Edit)) bool {
	revision := w.desk.Revision()
	if !w.ok(w.desk.Do(desk.Command{Name: name, Edit: edit})) {
		return false
	}
	switch {
	case revision == w.desk.Revision():
		w.status.clear()
	case w.inOwn():
		w.sayChanged(w.T("status.done_and_saved", "what", w.T(name)))
	default:
		w.sayChanged(w.T("status.done", "what", w.T(name)))
	}
	return true
}

func (w *window) keyTyped(e *fyne.KeyEvent) {
	switch {
	case e.Name == fyne.KeyF1:
		w.showGuide()
	case w.desk == nil || w.dialogOpen():
	case e.Name == fyne.KeyEscape && w.isPlanning():
		w.desk.Stop()
	default:
		w.screens.current().keyTyped(e.Name)
	}
}

func (w *window) hasDesk() bool { return w.desk != nil }

func (w *window) isPlanning() bool {
	if w.desk == nil {
		return false
	}
	_, running := w.desk.Planning()
	return running
}

func (w *window) canPlan() bool {
	return w.desk != nil && !w.isPlanning() && w.desk.Board().Summary().Visits > 0 && w.desk.Board().OnTheMap()
}

func (w *window) canPrint() bool { return w.desk != nil && !w.isPlanning() && w.desk.Board().Planned }
func (w *window) canUndo() bool  { return w.desk != nil && w.desk.NextUndo() != "" }
func (w *window) canRedo() bool  { return w.desk != nil && w.desk.NextRedo() != "" }

func (w *window) stop() { w.desk.Stop() }

func (w *window) undo() {
	if name := w.desk.NextUndo(); w.ok(w.desk.Undo()) {
		w.sayChanged(w.T("status.undone", "what", w.T(name)))
	}
}

func (w *window) redo() {
	if name := w.desk.NextRedo(); w.ok(w.desk.Redo()) {
		w.sayChanged(w.T("status.redone", "what", w.T(name)))
	}
}

func (w *window) chooseDay() { w.showCalendar(w.desk.Date(), w.goTo) }
func (w *window) dayBefore() { w.goTo(w.desk.Date() - 1) }
func (w *window) dayAfter()  { w.goTo(w.desk.Date() + 1) }

func (w *window) goTo(date care.Date) {
	w.status.clear()
	w.ok(w.desk.GoTo(date))
}
