package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/i18n"
	"tournee/internal/spool"
	"tournee/ui/internal/kit"
)

// window builds the parts of the main window, wires them to each other, and keeps them fresh. No part refers
// back to it: each gets the session, and only the collaborators and callbacks that it uses.
type window struct {
	session *session

	// These last as long as the window. Each is listed after those that it uses.
	nav         *navigator
	planner     *planner
	editor      *planEditor
	disruptions *disruptions
	checks      *planChecks
	printer     *printer
	eraser      *eraser
	clinics     *clinicFiles
	mapLoader   *mapLoader
	lists       *listImporter
	guide       *guideWindow

	// These are made anew by build.
	menu          *menuBar
	toolbar       *toolbar
	disruptionBar *disruptionBar
	mendBanner    *mendBanner
}

func newWindow(a fyne.App, env environment) *window {
	frame := a.NewWindow("Tournée")
	w := &window{session: &session{env: env, app: a, frame: frame}}
	w.wire()

	frame.SetMaster()
	frame.SetPadded(false)
	frame.SetOnDropped(w.filesDropped)
	frame.Canvas().SetOnTypedKey(w.keyTyped)
	frame.Canvas().SetOnTypedRune(w.runeTyped)
	w.applyPreferences()
	// Fyne reports a change of the system's light or dark mode here too.
	a.Settings().AddListener(func(fyne.Settings) { w.refresh() })
	frame.Resize(usualSize)
	w.printer.clearSpool()
	return w
}

// wire makes the groups of actions, and gives each its collaborators.
func (w *window) wire() {
	s := w.session
	w.nav = &navigator{session: s, newScreen: w.newScreen, onTabChanged: w.refresh}
	s.isPlanTabShown = w.nav.isPlanTabShown

	w.planner = &planner{session: s, nav: w.nav}
	w.editor = &planEditor{session: s, nav: w.nav, planner: w.planner}
	w.disruptions = &disruptions{session: s, nav: w.nav, planner: w.planner, editor: w.editor}
	w.checks = &planChecks{session: s, nav: w.nav, editor: w.editor}
	w.printer = &printer{session: s, checks: w.checks, spool: spool.New(s.env.printFolder)}
	w.eraser = &eraser{session: s, clearPrintings: w.printer.clearSpool}
	w.clinics = &clinicFiles{session: s, nav: w.nav, rebuildWindow: w.build, refreshWindow: w.refresh}
	w.mapLoader = &mapLoader{session: s, rebuildWindow: w.build}
	w.lists = &listImporter{session: s, clinics: w.clinics, planner: w.planner}
	w.guide = &guideWindow{session: s}
}

// newScreen makes the content of a tab.
func (w *window) newScreen(t tab) screen {
	s := w.session
	switch t {
	case visitsTab:
		return newVisitsScreen(s, w.newNotices(), w.nav.showPatient)
	case patientsTab:
		return newPatientsScreen(s, w.eraser)
	case nursesTab:
		return newNursesScreen(s)
	case followUpTab:
		return newFollowUpScreen(s)
	case sectorsTab:
		return newSectorsScreen(s)
	case settingsTab:
		return newSettingsScreen(s, w.clinics, w.mapLoader, w.eraser)
	default:
		return newPlanScreen(s, planScreenDeps{
			planner:       w.planner,
			editor:        w.editor,
			notices:       w.newNotices(),
			firstSteps:    &firstSteps{session: s, nav: w.nav, mapLoader: w.mapLoader, lists: w.lists},
			nurseIsAbsent: w.disruptions.nurseIsAbsent,
		})
	}
}

func (w *window) newNotices() *notices {
	return &notices{
		session:   w.session,
		planner:   w.planner,
		checks:    w.checks,
		printer:   w.printer,
		mapLoader: w.mapLoader,
		banners:   kit.NewBanners(w.session.lang),
	}
}

// applyPreferences takes up the user's language and appearance, and builds the window in them.
func (w *window) applyPreferences() {
	preferences := w.session.app.Preferences()
	w.session.lang = i18n.For(preferences.String(languagePreference))
	translateToolkit(w.session.lang)
	appearance := kit.Appearance(preferences.String(appearancePreference))
	w.session.app.Settings().SetTheme(kit.Theme{Appearance: appearance})
	w.build()
}

// build makes the whole content anew, for another language or another desk.
func (w *window) build() {
	s := w.session
	s.status = newStatusBar(s, w.clinics.leaveSample)
	w.menu = w.newMenu()
	s.frame.SetMainMenu(w.menu.main)
	if s.hasDesk() {
		w.buildWorkspace()
	} else {
		welcome := newWelcome(s, w.clinics, w.lists)
		s.frame.SetContent(container.NewBorder(nil, s.status.content, nil, nil, welcome))
	}
	w.refresh()
}

// buildWorkspace lays out the bars and the tabs of an open clinic, and stays on the tab that was shown.
func (w *window) buildWorkspace() {
	s := w.session
	shown := w.nav.currentTab()
	w.nav.buildTabs()
	w.toolbar = newToolbar(s, w.nav, w.planner, w.printer, w.lists)
	w.disruptionBar = newDisruptionBar(s, w.disruptions)
	w.mendBanner = newMendBanner(s, w.planner)

	top := kit.VStack(w.toolbar.content, widget.NewSeparator())
	bottom := kit.VStack(w.mendBanner.banners.Content, s.status.content)
	centre := container.NewStack(w.nav.tabs, w.disruptionBar.content)
	s.frame.SetContent(container.NewBorder(top, bottom, nil, nil, centre))
	w.nav.show(shown)
}

// refresh shows the desk's present state in every part. It does nothing until the window is built.
func (w *window) refresh() {
	if w.menu == nil {
		return
	}
	w.menu.refresh()
	if w.session.desk == nil {
		return
	}
	w.session.frame.SetTitle(i18n.Line("Tournée", w.session.clinic().Settings.Name))
	w.toolbar.refresh()
	w.disruptionBar.refresh()
	w.nav.refresh()
	if changed := w.mendBanner.refresh(); changed {
		w.session.frame.Content().Refresh()
	}
}

// close runs once the window is gone, so a backup that fails then can only be logged.
func (w *window) close() {
	if w.session.desk != nil {
		w.session.desk.OnBackupFailure = func(err error) { fyne.LogError("backing up", err) }
	}
	// At a log-out there may be time for only the first of these.
	w.printer.clearSpool()
	w.clinics.closeDesk()
}

func (w *window) keyTyped(e *fyne.KeyEvent) {
	switch {
	case e.Name == fyne.KeyF1:
		w.guide.show()
	case w.session.desk == nil || w.session.dialogOpen():
		// No screen is there to take the key.
	case e.Name == fyne.KeyEscape && w.session.isPlanning():
		w.session.desk.Stop()
	default:
		w.nav.current().keyTyped(e.Name)
	}
}

func (w *window) runeTyped(r rune) {
	if w.session.hasDesk() && !w.session.dialogOpen() {
		w.nav.current().runeTyped(r)
	}
}
