package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/mapview"
)

// screen is the content of a tab.
type screen interface {
	object() fyne.CanvasObject
	// refresh shows the current state of the desk.
	refresh()
	// keyTyped and runeTyped receive the keyboard's events while nothing has the focus.
	keyTyped(fyne.KeyName)
	runeTyped(rune)
}

type tab int

const (
	planTab tab = iota
	visitsTab
	patientsTab
	nursesTab
	followUpTab
	sectorsTab
	settingsTab
)

var tabNames = [...]i18n.Key{
	planTab:     "tab.plan",
	visitsTab:   "table.visits",
	patientsTab: "table.patients",
	nursesTab:   "table.nurses",
	followUpTab: "tab.follow_up",
	sectorsTab:  "table.sectors",
	settingsTab: "tab.settings",
}

// navigator turns the window to a day or to a tab. It makes each screen when it is first shown, and refreshes only the
// one in sight.
type navigator struct {
	session      *session
	newScreen    func(tab) screen
	onTabChanged func()

	// tabs is nil while there is no desk.
	tabs    *container.AppTabs
	screens [len(tabNames)]screen
	// shown is the state of the last refresh.
	shown screenState
}

// screenState is what every screen but the plan depends on.
type screenState struct {
	tab      tab
	revision int
	date     care.Date
}

// clear drops the tabs and their screens.
func (n *navigator) clear() {
	n.tabs = nil
	clear(n.screens[:])
	n.shown = screenState{}
}

// buildTabs replaces the tabs by new, empty ones.
func (n *navigator) buildTabs() {
	n.clear()
	tabs := container.NewAppTabs()
	for _, name := range tabNames {
		tabs.Append(container.NewTabItem(n.session.T(name), container.NewStack()))
	}
	tabs.OnSelected = func(*container.TabItem) {
		n.session.frame.Canvas().Unfocus()
		n.onTabChanged()
	}
	n.tabs = tabs
}

// currentTab returns the tab in sight, or the one to start on if there are no tabs.
func (n *navigator) currentTab() tab {
	if n.tabs == nil {
		return planTab
	}
	return tab(n.tabs.SelectedIndex())
}

func (n *navigator) isPlanTabShown() bool { return n.tabs != nil && n.currentTab() == planTab }

// current returns the screen in sight, which it makes if needed.
func (n *navigator) current() screen {
	t := n.currentTab()
	if n.screens[t] == nil {
		n.screens[t] = n.newScreen(t)
		n.tabs.Selected().Content.(*fyne.Container).Add(n.screens[t].object())
	}
	return n.screens[t]
}

func (n *navigator) show(t tab) screen {
	n.tabs.SelectIndex(int(t))
	return n.current()
}

// refresh updates the screen in sight. Only the plan follows the previews of a search, which change just the board.
func (n *navigator) refresh() {
	d := n.session.desk
	state := screenState{tab: n.currentTab(), revision: d.Revision(), date: d.Date()}
	if state != n.shown || state.tab == planTab {
		n.shown = state
		n.current().refresh()
	}
}

// planScreen turns to the plan, and returns its screen.
func (n *navigator) planScreen() *planScreen { return n.show(planTab).(*planScreen) }

// selectOnPlan turns to the plan, and selects a tour or a visit there.
func (n *navigator) selectOnPlan(selection care.Selection) { n.planScreen().choose(selection) }

// planSelection turns to the plan, and returns what is selected there.
func (n *navigator) planSelection() care.Selection { return n.planScreen().selected }

func (n *navigator) showPlanOf(date care.Date) {
	n.goTo(date)
	n.show(planTab)
}

func (n *navigator) showPatient(id care.PatientID) {
	n.show(patientsTab).(*patientsScreen).list.Select(id)
}

// mapInSight returns the map of the current screen, or nil if it has none.
func (n *navigator) mapInSight() *mapview.Map {
	switch s := n.current().(type) {
	case *planScreen:
		return s.chart
	case *sectorsScreen:
		return s.chart
	}
	return nil
}

func (n *navigator) hasMap() bool { return n.session.desk != nil && n.mapInSight() != nil }

func (n *navigator) goTo(date care.Date) {
	n.session.status.clear()
	n.session.ok(n.session.desk.GoTo(date))
}

func (n *navigator) chooseDay() { showCalendar(n.session, n.session.desk.Date(), n.goTo) }

func (n *navigator) dayBefore() { n.goTo(n.session.desk.Date() - 1) }

func (n *navigator) dayAfter() { n.goTo(n.session.desk.Date() + 1) }
