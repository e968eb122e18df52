package ui

import (
	"time"

	"fyne.io/fyne/v2"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/solver"
)

// environment is what the window takes from outside, and what tests replace.
type environment struct {
	// onUI runs a function on the window's goroutine.
	onUI func(func())
	now  func() time.Time
	// open shows a file in another program. If there is none, it calls failed on the window's goroutine.
	open func(path string, failed func())
	// usualPath is where a new clinic goes.
	usualPath    string
	printFolder  string
	reportFolder string
	// search holds the options that every search starts from.
	search solver.Options
}

// session is what nearly every screen and dialog needs: the language, the desk, the Fyne window and its status bar. It
// leads to no screen and to no group of actions.
//
// The language, the desk and the status bar are replaced while the program runs. Code that outlives a screen therefore
// reads them from the session each time, and keeps no copy.
type session struct {
	env   environment
	app   fyne.App
	frame fyne.Window
	lang  *i18n.Language
	// desk is nil until a clinic or the sample is opened.
	desk   *desk.Desk
	status *statusBar

	isPlanTabShown func() bool
}

// T returns a message in the user's language. The pairs name its values.
func (s *session) T(key i18n.Key, pairs ...string) string { return s.lang.T(key, pairs...) }

// Count returns the form of a message for a number, in the user's language.
func (s *session) Count(key i18n.Key, n int, pairs ...string) string {
	return s.lang.Count(key, n, pairs...)
}

func (s *session) clinic() *care.Clinic { return s.desk.Clinic() }
