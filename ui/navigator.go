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
	// refresh shows the desk as it is now.
	refresh()
	// keyTyped and runeTyped hear the keyboard while nothing has the focus.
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

var tabNames = [...]i18n.Key{"tab.plan", "table.visits", "table.patients", "table.nurses", "tab.follow_up", "table.sectors", "tab.settings"}

// navigator turns the window to a day or to a tab. It makes each screen when it is first shown, and keeps only the one
// in sight fresh.
type navigator struct {
	session      *session
	newScreen    func(tab) screen
	onTabChanged func()

	// tabs is nil while there is no desk.
	tabs *container.AppTabs
	made [len(tabNames)]screen
	// shown is what the screen in sight last showed.
	shown [3]int
}

// clear drops the tabs and their screens.
func (n *navigator) clear() {
	n.tabs = nil
	clear(n.made[:])
	clear(n.shown[:])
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

func (n *navigator) current() screen {
	t := n.currentTab()
	if n.made[t] == nil {
		n.made[t] = n.newScreen(t)
		n.tabs.Selected().Content.(*fyne.Container).Add(n.made[t].object())
	}
	return n.made[t]
}

func (n *navigator) show(t tab) screen {
	n.tabs.SelectIndex(int(t))
	return n.current()
}

// refresh spares the lists the previews of a search, which change the board only.
func (n *navigator) refresh() {
	d := n.session.desk
	state := [...]int{n.tabs.SelectedIndex(), d.Revision(), int(d.Date())}
	if state != n.shown || tab(state[0]) == planTab {
		n.shown = state
		n.current().refresh()
	}
}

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

// mapInSight is nil on a screen that has none.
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
