package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// menuBar is the menu bar, which also holds the shortcuts.
type menuBar struct {
	session    *session
	main       *fyne.MainMenu
	conditions map[*fyne.MenuItem]func() bool
	// onPreferenceChanged runs once the user has chosen a language or an appearance.
	onPreferenceChanged func()
}

func control(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

func (w *window) newMenu() *menuBar {
	s := w.session
	m := &menuBar{
		session:             s,
		conditions:          map[*fyne.MenuItem]func() bool{},
		onPreferenceChanged: w.applyPreferences,
	}
	separator := fyne.NewMenuItemSeparator
	quit := m.item("menu.quit", control(fyne.KeyQ), always, s.frame.Close)
	quit.IsQuit = true
	m.main = fyne.NewMainMenu(
		fyne.NewMenu(s.T("menu.file"),
			m.item("action.open_list", control(fyne.KeyO), always, w.lists.chooseList),
			m.item("action.paste", nil, always, w.lists.pasteList),
			m.item("action.blank", nil, always, func() { saveBlank(s) }),
			separator(),
			m.item("action.new_clinic", nil, always, func() { w.clinics.createClinic(nothing) }),
			m.item("action.open_clinic", nil, always, w.clinics.chooseClinic),
			m.item("action.sample", nil, always, w.clinics.openSample),
			m.item("clinic.backups", nil, s.hasClinicFile, w.clinics.showBackups),
			m.item("action.export", nil, s.hasDesk, func() { exportClinic(s) }),
			separator(),
			m.item("atlas.load", nil, s.hasClinicFile, w.mapLoader.offerMap),
			m.item("atlas.add_addresses", nil, s.hasOwnStreets, w.mapLoader.offerAddresses),
			m.item("doubts.title", control(fyne.KeyL), s.hasStreets, func() { reviewAddresses(s) }),
			separator(),
			m.item("action.print", control(fyne.KeyP), s.canPrint, w.printer.print),
			m.item("action.save_plan", control(fyne.KeyS), s.canPrint, w.printer.savePlan),
			m.item("action.hand_out", nil, w.printer.canHandOut, w.printer.handOut),
			m.item("action.printings", nil, s.wasPrinted, w.printer.showPrintings),
			separator(),
			quit),
		fyne.NewMenu(s.T("menu.edit"),
			m.item("action.undo", &fyne.ShortcutUndo{}, s.canUndo, s.undo),
			m.item("action.redo", &fyne.ShortcutRedo{}, s.canRedo, s.redo)),
		fyne.NewMenu(s.T("menu.day"),
			m.item("menu.plan", control(fyne.KeyR), s.canPlan, w.planner.planDay),
			m.item("action.improve", nil, w.planner.canImprove, w.planner.keepImproving),
			m.item("action.stop", control(fyne.KeyPeriod), s.isPlanning, w.planner.stop),
			m.item("action.by_hand", nil, w.planner.canStartByHand, w.planner.startByHand),
			m.item("options.title", nil, s.canPlan, w.planner.showOptions),
			m.item("compare.title", nil, w.planner.canCompare, w.planner.compareWithImported),
			m.item("checks.see", nil, w.checks.canCheck, w.checks.show),
			m.item("action.refresh_day", nil, func() bool { return canRefreshDay(s) }, func() { refreshDay(s) }),
			separator(),
			m.item("surprise.absent", control(fyne.KeyK), s.canAdjust, w.disruptions.nurseIsAbsent),
			m.item("surprise.urgent", control(fyne.KeyU), s.canAdjust, w.disruptions.addUrgentVisit),
			m.item("surprise.cancelled", nil, s.canAdjust, w.disruptions.visitIsCancelled),
			m.item("surprise.now", nil, s.canAdjust, func() { askTime(s) }),
			m.item("roads.slow", nil, s.hasDesk, func() { askSlower(s) }),
			separator(),
			m.item("action.day_before", control(fyne.KeyPageUp), s.hasDesk, w.nav.dayBefore),
			m.item("action.day_after", control(fyne.KeyPageDown), s.hasDesk, w.nav.dayAfter),
			m.item("action.calendar", control(fyne.KeyG), s.hasDesk, w.nav.chooseDay)),
		fyne.NewMenu(s.T("menu.view"), append(m.tabs(w.nav.show),
			separator(),
			m.item("action.zoom_in", control(fyne.KeyEqual), w.nav.hasMap, func() { w.nav.mapInSight().Zoom(zoomStep) }),
			m.item("action.zoom_out", control(fyne.KeyMinus), w.nav.hasMap, func() { w.nav.mapInSight().Zoom(1 / zoomStep) }),
			m.item("action.fit", control(fyne.Key0), w.nav.hasMap, func() { w.nav.mapInSight().Fit(0) }),
			separator(),
			m.choice(s.T("menu.light"), appearancePreference, string(kit.AppearanceLight)),
			m.choice(s.T("menu.dark"), appearancePreference, string(kit.AppearanceDark)),
			m.choice(s.T("menu.like_system"), appearancePreference, string(kit.AppearanceSystem)),
			separator(),
			m.choice("English", languagePreference, i18n.English.Code()),
			m.choice("Français", languagePreference, i18n.French.Code()),
			m.choice(s.T("menu.system_language"), languagePreference, ""))...),
		fyne.NewMenu(s.T("menu.help"),
			m.item("menu.guide", nil, always, w.guide.show),
			m.item("menu.keys", nil, always, func() { showKeys(s, m.main) }),
			m.item("menu.about", nil, always, func() { showAbout(s) })),
	)
	return m
}

// item checks its condition itself, since Fyne runs the shortcut of a disabled item, and under a dialog.
func (m *menuBar) item(label i18n.Key, shortcut fyne.Shortcut, condition func() bool, action func()) *fyne.MenuItem {
	item := fyne.NewMenuItem(m.session.T(label), func() {
		// Fyne gives a menu its shortcuts first, so Ctrl+Z in a form must be passed on.
		if typing, is := m.session.frame.Canvas().Focused().(*kit.Entry); is && m.session.dialogOpen() && shortcut != nil {
			typing.TypedShortcut(shortcut)
		} else if condition() && !m.session.dialogOpen() {
			action()
		}
	})
	item.Shortcut, m.conditions[item] = shortcut, condition
	return item
}

func (m *menuBar) tabs(show func(tab) screen) (items []*fyne.MenuItem) {
	for i, name := range tabNames {
		items = append(items, m.item(name, control(fyne.KeyName(formatInt(i+1))), m.session.hasDesk, func() { show(tab(i)) }))
	}
	return items
}

func (m *menuBar) choice(label, preference, value string) *fyne.MenuItem {
	preferences := m.session.app.Preferences()
	item := fyne.NewMenuItem(label, func() {
		preferences.SetString(preference, value)
		m.onPreferenceChanged()
	})
	item.Checked = preferences.String(preference) == value
	return item
}

// refresh rebuilds the bar only if it must, since that closes an open menu.
func (m *menuBar) refresh() {
	changed := false
	for item, condition := range m.conditions {
		if disabled := !condition(); disabled != item.Disabled {
			item.Disabled, changed = disabled, true
		}
	}
	if changed {
		m.main.Refresh()
	}
}
