package ui

import (
	"fyne.io/fyne/v2"

	"tournee/ui/internal/kit"
)

// startViewer opens a file in the system's program for it, without waiting. If that fails, it calls failed on the
// window's goroutine.
func startViewer(path string, failed func()) {
	go func() {
		if err := openInViewer(path); err != nil {
			fyne.Do(failed)
		}
	}()
}

// openExternally shows a status and opens a file in the system's program for it, or else says where the file is.
func openExternally(s *session, path, status string) {
	s.status.say(status)
	s.env.open(path, func() { tellNoViewer(s, path) })
}

func tellNoViewer(s *session, path string) {
	s.status.clear()
	s.tellPath(s.T("dialog.no_viewer"), path, kit.Plain(s.T("dialog.file_is_at")))
}
