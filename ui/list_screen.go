package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"tournee/ui/internal/kit"
)

// listScreen is what the screens that are built around a table share.
type listScreen[K comparable, R any] struct {
	session *session
	list    *kit.Table[K, R]
	actions *kit.ButtonBar
	content fyne.CanvasObject
}

func newListScreen[K comparable, R any](s *session, list *kit.Table[K, R]) listScreen[K, R] {
	actions := kit.NewButtonBar(s.lang, kit.MinWidth(200, list.Search))
	list.OnSelectionChanged = actions.Refresh
	return listScreen[K, R]{session: s, list: list, actions: actions}
}

func (s *listScreen[K, R]) object() fyne.CanvasObject { return s.content }

func (s *listScreen[K, R]) keyTyped(key fyne.KeyName) { s.list.TypedKey(key) }

func (s *listScreen[K, R]) runeTyped(r rune) { s.list.TypedRune(r) }

// arrange puts the buttons over a body. They scroll in a window that is too narrow for them.
func (s *listScreen[K, R]) arrange(body fyne.CanvasObject) {
	buttons := container.NewHScroll(kit.Padded(5, 6, s.actions.Content))
	s.content = container.NewBorder(buttons, nil, nil, nil, body)
}
