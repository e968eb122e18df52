package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
)

// menu is the menu bar, which also holds the shortcuts.
type menu struct {
	window     *window
	main       *fyne.MainMenu
	conditions map[*fyne.MenuItem]func() bool
}

func control(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

func always() bool { return true }

func newMenu(w *window) *menu {
	m := &menu{window: w, conditions: map[*fyne.MenuItem]func() bool{}}
	separator := fyne.NewMenuItemSeparator
	quit := m.item("menu.quit", control(fyne.KeyQ), always, w.frame.Close)
	quit.IsQuit = true
	m.main = fyne.NewMainMenu(
		fyne.NewMenu(w.T("menu.file"),
			m.item("action.open_list", control(fyne.KeyO), always, w.chooseList),
			m.item("action.paste", nil, always, w.pasteList),
			m.item("action.blank", nil, always, w.saveBlank),
			separator(),
			m.item("action.new_clinic", nil, always, func() { w.createClinic(nothing) }),
			m.item("action.open_clinic", nil, always, w.chooseClinic),
			m.item("action.sample", nil, always, w.openSample),
			m.item("clinic.backups", nil, w.inOwn, w.showBackups),
			m.item("action.export", nil, w.hasDesk, w.exportClinic),
			separator(),
			m.item("atlas.load", nil, w.inOwn, w.offerMap),
			m.item("atlas.add_addresses", nil, w.hasOwnStreets, w.offerAddresses),
			m.item("doubts.title", control(fyne.KeyL), w.hasStreets, w.showDoubts),
			separator(),
			m.item("action.print", control(fyne.KeyP), w.canPrint, w.print),
			m.item("action.save_plan", control(fyne.KeyS), w.canPrint, w.savePlan),
			m.item("action.hand_out", nil, w.canHandOut, w.handOut),
			m.item("action.printings", nil, w.wasPrinted, w.showPrintings),
			separator(),
			quit),
		fyne.NewMenu(w.T("menu.edit"),
			m.item("action.undo", &fyne.ShortcutUndo{}, w.canUndo, w.undo),
			m.item("action.redo", &fyne.ShortcutRedo{}, w.canRedo, w.redo)),
		fyne.NewMenu(w.T("menu.day"),
			m.item("menu.plan", control(fyne.KeyR), w.canPlan, w.planDay),
			m.item("action.improve", nil, w.canImprove, w.keepImproving),
			m.item("action.stop", control(fyne.KeyPeriod), w.isPlanning, w.stop),
			m.item("action.by_hand", nil, w.canStartByHand, w.startByHand),
			m.item("options.title", nil, w.canPlan, w.showOptions),
			m.item("compare.title", nil, w.canCompare, w.compareWithHers),
			m.item("checks.see", nil, w.canCheck, w.showChecks),
			m.item("action.refresh_day", nil, w.canRefreshDay, w.refreshDay),
			separator(),
			m.item("surprise.absent", control(fyne.KeyK), w.canAdjust, w.nurseIsAbsent),
			m.item("surprise.urgent", control(fyne.KeyU), w.canAdjust, w.addUrgentVisit),
			m.item("surprise.cancelled", nil, w.canAdjust, w.visitIsCancelled),
			m.item("surprise.now", nil, w.canAdjust, w.askTime),
			m.item("roads.slow", nil, w.hasDesk, w.askSlower),
			separator(),
			m.item("action.day_before", control(fyne.KeyPageUp), w.hasDesk, w.dayBefore),
			m.item("action.day_after", control(fyne.KeyPageDown), w.hasDesk, w.dayAfter),
			m.item("action.calendar", control(fyne.KeyG), w.hasDesk, w.chooseDay)),
		fyne.NewMenu(w.T("menu.view"), append(m.tabs(),
			separator(),
			m.item("action.zoom_in", control(fyne.KeyEqual), w.hasMap, func() { w.mapInSight().Zoom(zoomStep) }),
			m.item("action.zoom_out", control(fyne.KeyMinus), w.hasMap, func() { w.mapInSight().Zoom(1 / zoomStep) }),
			m.item("action.fit", control(fyne.Key0), w.hasMap, func() { w.mapInSight().Fit(0) }),
			separator(),
			m.choice(w.T("menu.light"), appearancePreference, string(kit.AppearanceLight)),
			m.choice(w.T("menu.dark"), appearancePreference, string(kit.AppearanceDark)),
			m.choice(w.T("menu.like_system"), appearancePreference, string(kit.AppearanceSystem)),
			separator(),
			m.choice("English", languagePreference, i18n.English.Code()),
			m.choice("Français", languagePreference, i18n.French.Code()),
			m.choice(w.T("menu.system_language"), languagePreference, ""))...),
		fyne.NewMenu(w.T("menu.help"),
			m.item("menu.guide", nil, always, w.showGuide),
			m.item("menu.keys", nil, always, w.showKeys),
			m.item("menu.about", nil, always, w.showAbout)),
	)
	return m
}

// item checks its condition itself, since Fyne runs the shortcut of a disabled item, and under a dialog.
func (m *menu) item(label i18n.Key, shortcut fyne.Shortcut, condition func() bool, action func()) *fyne.MenuItem {
	item := fyne.NewMenuItem(m.window.T(label), func() {
		// Fyne gives a menu its shortcuts first, so Ctrl+Z in a form must be passed on.
		if typing, is := m.window.frame.Canvas().Focused().(*kit.Entry); is && m.window.dialogOpen() && shortcut != nil {
			typing.TypedShortcut(shortcut)
		} else if condition() && !m.window.dialogOpen() {
			action()
		}
	})
	item.Shortcut, m.conditions[item] = shortcut, condition
	return item
}

func (m *menu) tabs() (items []*fyne.MenuItem) {
	for i, name := range tabNames {
		items = append(items, m.item(name, control(fyne.KeyName(formatInt(i+1))), m.window.hasDesk, func() { m.window.screens.show(tab(i)) }))
	}
	return items
}

func (m *menu) choice(label, preference, value string) *fyne.MenuItem {
	preferences := m.window.app.Preferences()
	item := fyne.NewMenuItem(label, func() {
		preferences.SetString(preference, value)
		m.window.applyPreferences()
	})
	item.Checked = preferences.String(preference) == value
	return item
}

// refresh rebuilds the bar only if it must, since that closes an open menu.
func (m *menu) refresh() {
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
