package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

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

// screens holds the tabs. Each is made when it is first shown, and only the one in sight is kept fresh.
type screens struct {
	window *window
	tabs   *container.AppTabs
	made   [len(tabNames)]screen
	// shown is what the screen in sight last showed.
	shown [3]int
}

func newScreens(w *window) *screens {
	s := &screens{window: w, tabs: container.NewAppTabs()}
	for _, name := range tabNames {
		s.tabs.Append(container.NewTabItem(w.T(name), container.NewStack()))
	}
	s.tabs.OnSelected = func(*container.TabItem) {
		w.frame.Canvas().Unfocus()
		w.refresh()
	}
	return s
}

func (s *screens) current() screen {
	t := tab(s.tabs.SelectedIndex())
	w := s.window
	if s.made[t] == nil {
		s.made[t] = [...]func(*window) screen{newPlanScreen, newVisitsScreen, newPatientsScreen, newNursesScreen, newFollowUpScreen, newSectorsScreen, newSettingsScreen}[t](w)
		s.tabs.Selected().Content.(*fyne.Container).Add(s.made[t].object())
	}
	return s.made[t]
}

func (s *screens) show(t tab) screen {
	s.tabs.SelectIndex(int(t))
	return s.current()
}

// refresh spares the lists the previews of a search, which change the board only.
func (s *screens) refresh() {
	d := s.window.desk
	state := [...]int{s.tabs.SelectedIndex(), d.Revision(), int(d.Date())}
	if state != s.shown || tab(state[0]) == planTab {
		s.shown = state
		s.current().refresh()
	}
}

// listScreen is what the screens that are built around a table share.
type listScreen[K comparable, R any] struct {
	*window
	list    *kit.Table[K, R]
	actions *kit.ButtonBar
	content fyne.CanvasObject
}

func newListScreen[K comparable, R any](w *window, list *kit.Table[K, R]) listScreen[K, R] {
	s := listScreen[K, R]{window: w, list: list, actions: kit.NewButtonBar(w.Language, kit.MinWidth(200, list.Search))}
	list.OnSelectionChanged = s.actions.Refresh
	return s
}

func (s *listScreen[K, R]) object() fyne.CanvasObject { return s.content }
func (s *listScreen[K, R]) keyTyped(key fyne.KeyName) { s.list.TypedKey(key) }
func (s *listScreen[K, R]) runeTyped(r rune)          { s.list.TypedRune(r) }

// arrange puts the buttons over a body. They scroll in a window that is too narrow for them.
func (s *listScreen[K, R]) arrange(body fyne.CanvasObject) {
	s.content = container.NewBorder(container.NewHScroll(kit.Padded(5, 6, s.actions.Content)), nil, nil, nil, body)
}
