package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/ui/internal/kit"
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

// selectOnPlan turns to the plan, and selects a tour or a visit there.
func (n *navigator) selectOnPlan(selection care.Selection) { n.planScreen().choose(selection) }

// planSelection turns to the plan, and returns what is selected there.
func (n *navigator) planSelection() care.Selection { return n.planScreen().selected }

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

// listScreen is what the screens that are built around a table share.
type listScreen[K comparable, R any] struct {
	session *session
	list    *kit.Table[K, R]
	actions *kit.ButtonBar
	content fyne.CanvasObject
}

func newListScreen[K comparable, R any](s *session, list *kit.Table[K, R]) listScreen[K, R] {
	sc := listScreen[K, R]{session: s, list: list, actions: kit.NewButtonBar(s.lang, kit.MinWidth(200, list.Search))}
	list.OnSelectionChanged = sc.actions.Refresh
	return sc
}

func (s *listScreen[K, R]) object() fyne.CanvasObject { return s.content }
func (s *listScreen[K, R]) keyTyped(key fyne.KeyName) { s.list.TypedKey(key) }
func (s *listScreen[K, R]) runeTyped(r rune)          { s.list.TypedRune(r) }

// arrange puts the buttons over a body. They scroll in a window that is too narrow for them.
func (s *listScreen[K, R]) arrange(body fyne.CanvasObject) {
	s.content = container.NewBorder(container.NewHScroll(kit.Padded(5, 6, s.actions.Content)), nil, nil, nil, body)
}
