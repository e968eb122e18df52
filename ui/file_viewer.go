package ui

import (
	"fyne.io/fyne/v2"

	"tournee/ui/internal/kit"
)

func open(path string, failed func()) {
	go func() {
		if openInViewer(path) != nil {
			fyne.Do(failed)
		}
	}()
}

// openExternally opens a file in the system's program for it, or else says where the file is.
func openExternally(s *session, path, done string) {
	s.status.say(done)
	s.env.open(path, func() { tellNoViewer(s, path) })
}

func tellNoViewer(s *session, path string) {
	s.status.clear()
	s.tellPath(s.T("dialog.no_viewer"), path, kit.Plain(s.T("dialog.file_is_at")))
}
