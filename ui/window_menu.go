package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// menuBar is the menu bar, which also holds the shortcuts.
type menuBar struct {
	session *session
	main    *fyne.MainMenu
	// conditions say when each item is enabled.
	conditions map[*fyne.MenuItem]func() bool
	// onPreferenceChanged runs once the user has chosen a language or an appearance.
	onPreferenceChanged func()
}

// control returns the shortcut of a key with Ctrl, or with Command on macOS.
func control(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

func (w *window) newMenu() *menuBar {
	m := &menuBar{
		session:             w.session,
		conditions:          map[*fyne.MenuItem]func() bool{},
		onPreferenceChanged: w.applyPreferences,
	}
	m.main = fyne.NewMainMenu(w.fileMenu(m), w.editMenu(m), w.dayMenu(m), w.viewMenu(m), w.helpMenu(m))
	return m
}

func (w *window) fileMenu(m *menuBar) *fyne.Menu {
	s := w.session
	quit := m.item("menu.quit", control(fyne.KeyQ), always, s.frame.Close)
	quit.IsQuit = true
	return fyne.NewMenu(s.T("menu.file"),
		m.item("action.open_list", control(fyne.KeyO), always, w.lists.chooseList),
		m.item("action.paste", nil, always, w.lists.pasteList),
		m.item("action.blank", nil, always, func() { saveBlank(s) }),
		fyne.NewMenuItemSeparator(),
		m.item("action.new_clinic", nil, always, func() { w.clinics.createClinic(nothing) }),
		m.item("action.open_clinic", nil, always, w.clinics.chooseClinic),
		m.item("action.sample", nil, always, w.clinics.openSample),
		m.item("clinic.backups", nil, s.hasClinicFile, w.clinics.showBackups),
		m.item("action.export", nil, s.hasDesk, func() { exportClinic(s) }),
		fyne.NewMenuItemSeparator(),
		m.item("atlas.load", nil, s.hasClinicFile, w.mapLoader.offerMap),
		m.item("atlas.add_addresses", nil, s.hasOwnStreets, w.mapLoader.offerAddresses),
		m.item("doubts.title", control(fyne.KeyL), s.hasStreets, func() { reviewAddresses(s) }),
		fyne.NewMenuItemSeparator(),
		m.item("action.print", control(fyne.KeyP), s.canPrint, w.printer.print),
		m.item("action.save_plan", control(fyne.KeyS), s.canPrint, w.printer.savePlan),
		m.item("action.hand_out", nil, w.printer.canHandOut, w.printer.handOut),
		m.item("action.printings", nil, s.wasPrinted, w.printer.showPrintings),
		fyne.NewMenuItemSeparator(),
		quit,
	)
}

func (w *window) editMenu(m *menuBar) *fyne.Menu {
	s := w.session
	return fyne.NewMenu(s.T("menu.edit"),
		m.item("action.undo", &fyne.ShortcutUndo{}, s.canUndo, s.undo),
		m.item("action.redo", &fyne.ShortcutRedo{}, s.canRedo, s.redo),
	)
}

func (w *window) dayMenu(m *menuBar) *fyne.Menu {
	s := w.session
	return fyne.NewMenu(s.T("menu.day"),
		m.item("menu.plan", control(fyne.KeyR), s.canPlan, w.planner.planDay),
		m.item("action.improve", nil, w.planner.canImprove, w.planner.keepImproving),
		m.item("action.stop", control(fyne.KeyPeriod), s.isPlanning, w.planner.stop),
		m.item("action.by_hand", nil, w.planner.canStartByHand, w.planner.startByHand),
		m.item("options.title", nil, s.canPlan, w.planner.showOptions),
		m.item("compare.title", nil, w.planner.canCompare, w.planner.compareWithImported),
		m.item("checks.see", nil, w.checks.canCheck, w.checks.show),
		m.item("action.refresh_day", nil, func() bool { return canRefreshDay(s) }, func() { refreshDay(s) }),
		fyne.NewMenuItemSeparator(),
		m.item("surprise.absent", control(fyne.KeyK), s.canAdjust, w.disruptions.nurseIsAbsent),
		m.item("surprise.urgent", control(fyne.KeyU), s.canAdjust, w.disruptions.addUrgentVisit),
		m.item("surprise.cancelled", nil, s.canAdjust, w.disruptions.visitIsCancelled),
		m.item("surprise.now", nil, s.canAdjust, func() { askTime(s) }),
		m.item("roads.slow", nil, s.hasDesk, func() { askSlower(s) }),
		fyne.NewMenuItemSeparator(),
		m.item("action.day_before", control(fyne.KeyPageUp), s.hasDesk, w.nav.dayBefore),
		m.item("action.day_after", control(fyne.KeyPageDown), s.hasDesk, w.nav.dayAfter),
		m.item("action.calendar", control(fyne.KeyG), s.hasDesk, w.nav.chooseDay),
	)
}

func (w *window) viewMenu(m *menuBar) *fyne.Menu {
	s := w.session
	zoomIn := func() { w.nav.mapInSight().Zoom(zoomStep) }
	zoomOut := func() { w.nav.mapInSight().Zoom(1 / zoomStep) }
	fit := func() { w.nav.mapInSight().Fit(0) }

	items := append(m.tabItems(w.nav.show),
		fyne.NewMenuItemSeparator(),
		m.item("action.zoom_in", control(fyne.KeyEqual), w.nav.hasMap, zoomIn),
		m.item("action.zoom_out", control(fyne.KeyMinus), w.nav.hasMap, zoomOut),
		m.item("action.fit", control(fyne.Key0), w.nav.hasMap, fit),
		fyne.NewMenuItemSeparator(),
		m.preferenceItem(s.T("menu.light"), appearancePreference, string(kit.AppearanceLight)),
		m.preferenceItem(s.T("menu.dark"), appearancePreference, string(kit.AppearanceDark)),
		m.preferenceItem(s.T("menu.like_system"), appearancePreference, string(kit.AppearanceSystem)),
		fyne.NewMenuItemSeparator(),
		m.preferenceItem("English", languagePreference, i18n.English.Code()),
		m.preferenceItem("Français", languagePreference, i18n.French.Code()),
		m.preferenceItem(s.T("menu.system_language"), languagePreference, ""),
	)
	return fyne.NewMenu(s.T("menu.view"), items...)
}

func (w *window) helpMenu(m *menuBar) *fyne.Menu {
	s := w.session
	return fyne.NewMenu(s.T("menu.help"),
		m.item("menu.guide", nil, always, w.guide.show),
		m.item("menu.keys", nil, always, func() { showKeys(s, m.main) }),
		m.item("menu.about", nil, always, func() { showAbout(s) }),
	)
}

// item makes an item that is enabled while a condition holds. The item also checks the condition when it is run, since
// Fyne runs the shortcut of a disabled item, and does so under a dialog too.
func (m *menuBar) item(label i18n.Key, shortcut fyne.Shortcut, condition func() bool, action func()) *fyne.MenuItem {
	s := m.session
	item := fyne.NewMenuItem(s.T(label), func() {
		if !s.dialogOpen() {
			if condition() {
				action()
			}
			return
		}
		// Fyne gives a menu its shortcuts first, so Ctrl+Z in a form must be passed on.
		if entry, ok := s.frame.Canvas().Focused().(*kit.Entry); ok && shortcut != nil {
			entry.TypedShortcut(shortcut)
		}
	})
	item.Shortcut = shortcut
	m.conditions[item] = condition
	return item
}

// tabItems makes an item for each tab, whose shortcut is its number.
func (m *menuBar) tabItems(show func(tab) screen) []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for i, name := range tabNames {
		digit := fyne.KeyName(formatInt(i + 1))
		items = append(items, m.item(name, control(digit), m.session.hasDesk, func() { show(tab(i)) }))
	}
	return items
}

// preferenceItem makes an item that sets a preference to a value, and is checked while it has that value.
func (m *menuBar) preferenceItem(label, preference, value string) *fyne.MenuItem {
	preferences := m.session.app.Preferences()
	item := fyne.NewMenuItem(label, func() {
		preferences.SetString(preference, value)
		m.onPreferenceChanged()
	})
	item.Checked = preferences.String(preference) == value
	return item
}

// refresh enables and disables the items. It rebuilds the bar only if one changed, since that closes an open menu.
func (m *menuBar) refresh() {
	changed := false
	for item, condition := range m.conditions {
		if disabled := !condition(); disabled != item.Disabled {
			item.Disabled = disabled
			changed = true
		}
	}
	if changed {
		m.main.Refresh()
	}
}
