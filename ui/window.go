package ui

import (
	"context"
	"errors"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/words"
	"tournee/solver"
)

// surroundings are what the window takes from outside, and what tests replace.
type surroundings struct {
	onUI        func(func())
	now         func() time.Time
	printFolder string
	search      solver.Options
}

// window owns the desk, the screens and every dialog.
type window struct {
	surroundings
	*words.Language
	app   fyne.App
	frame fyne.Window

	// desk is nil until a list or the sample is opened.
	desk   *desk.Desk
	sample bool
	plans  uint64 // asked for so far, which seeds the next

	menu    *menu
	toolbar *toolbar
	plan    *planScreen
	status  *statusBar
}

// Preferences of this user on this computer.
const (
	languagePreference   = "language"
	appearancePreference = "appearance"
	folderPreference     = "folder"
)

func newWindow(a fyne.App, s surroundings) *window {
	w := &window{surroundings: s, app: a, frame: a.NewWindow("Tournée")}
	w.frame.SetMaster()
	w.frame.SetPadded(false)
	w.frame.SetOnDropped(w.filesDropped)
	w.frame.Canvas().SetOnTypedKey(w.keyTyped)
	w.applyPreferences()
	// Fyne reports a change of the system's light or dark mode here too.
	a.Settings().AddListener(func(fyne.Settings) { w.refresh() })
	w.frame.Resize(fyne.NewSize(1366, 700))
	w.clearPrintFolder()
	return w
}

func (w *window) applyPreferences() {
	preferences := w.app.Preferences()
	w.Language = words.For(preferences.String(languagePreference))
	translateToolkit(w.Language)
	w.app.Settings().SetTheme(clinicTheme{appearance(preferences.String(appearancePreference))})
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
		w.toolbar, w.plan = newToolbar(w), newPlanScreen(w)
		top := container.New(stack{}, w.toolbar.content, widget.NewSeparator())
		w.frame.SetContent(container.NewBorder(top, w.status.content, nil, nil, w.plan.content))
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
	w.frame.SetTitle(words.Line("Tournée", w.desk.Board().Settings.Name))
	w.toolbar.refresh()
	w.plan.refresh()
}

func (w *window) tomorrow() care.Date { return care.DateOf(w.now()) + 1 }

// useDesk closes the desk that is in use, and shows another.
func (w *window) useDesk(d *desk.Desk, sample bool) {
	if w.desk != nil {
		w.desk.Close()
	}
	w.desk, w.sample, d.OnChange = d, sample, w.refresh
	w.build()
}

func (w *window) close() {
	if w.desk != nil {
		w.desk.Close()
	}
}

func (w *window) keyTyped(e *fyne.KeyEvent) {
	if w.desk == nil || w.dialogOpen() {
		return
	}
	if e.Name == fyne.KeyEscape && w.isPlanning() {
		w.desk.Stop()
		return
	}
	w.plan.keyTyped(e.Name)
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
	return w.desk != nil && !w.isPlanning() && w.desk.Board().Summary().Visits > 0
}

func (w *window) canPrint() bool { return w.desk != nil && !w.isPlanning() && w.desk.Board().Planned }
func (w *window) canUndo() bool  { return w.desk != nil && w.desk.NextUndo() != "" }
func (w *window) canRedo() bool  { return w.desk != nil && w.desk.NextRedo() != "" }

func (w *window) planDay() {
	options := w.search
	w.plans++
	options.Seed += w.plans
	w.status.clear()
	w.report(w.desk.Plan(context.Background(), options, func(err error) {
		switch {
		case errors.Is(err, desk.ErrOutdated):
			w.status.say(w.Say("status.outdated"))
		case w.report(err):
			w.status.say(w.Say("status.planned"))
		}
	}))
}

func (w *window) stop() { w.desk.Stop() }

func (w *window) undo() {
	if name := w.desk.NextUndo(); w.report(w.desk.Undo()) {
		w.status.say(w.Say("status.undone", "what", w.Say(name)))
	}
}

func (w *window) redo() {
	if name := w.desk.NextRedo(); w.report(w.desk.Redo()) {
		w.status.say(w.Say("status.redone", "what", w.Say(name)))
	}
}

func (w *window) dayBefore() { w.goTo(w.desk.Date() - 1) }
func (w *window) dayAfter()  { w.goTo(w.desk.Date() + 1) }

func (w *window) goTo(date care.Date) {
	w.status.clear()
	w.report(w.desk.GoTo(date))
}
