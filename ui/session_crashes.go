package ui

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"

	"fyne.io/fyne/v2"

	"tournee/assets"
	"tournee/internal/crash"
	"tournee/ui/internal/kit"
)

// inBackground runs work on another goroutine, and passes its error or its panic to then on the window's goroutine.
func (s *session) inBackground(work func() error, then func(error)) {
	go func() {
		err := crash.Catch(work)
		s.env.onUI(func() { then(err) })
	}()
}

// reportIfPanic writes a crash report if an error is a panic, and reports whether it is one.
func (s *session) reportIfPanic(err error) bool {
	caught, isPanic := errors.AsType[*crash.Panic](err)
	if isPanic {
		s.writeCrashReport(s.lang.Error(err), caught.Report())
	}
	return isPanic
}

// writeCrashReport saves a report, and tells the user what happened and where the report is.
func (s *session) writeCrashReport(what, report string) {
	path := filepath.Join(s.env.reportFolder, s.env.now().Format("2006-01-02-150405")+".txt")
	header := fmt.Sprintf("Tournée %s, %s, %s/%s\n", assets.Version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
	folderErr := os.MkdirAll(s.env.reportFolder, 0o700)
	writeErr := os.WriteFile(path, []byte(header+report), 0o600)
	if err := errors.Join(folderErr, writeErr); err != nil {
		s.tell(s.T("crash.title"), kit.Plain(what), kit.Plain(s.lang.Error(err)))
		return
	}
	s.tellPath(s.T("crash.title"), path, kit.Plain(what), kit.Plain(s.T("crash.report")))
}

// watchForFatalFaults has the runtime write its output to a file if it ends the program. It returns the report on
// what the previous launch left in that file, if anything.
func watchForFatalFaults(folder string) (report string) {
	path := filepath.Join(folder, "pending")
	// A file that cannot be read counts as no crash.
	previous, _ := os.ReadFile(path)

	folderErr := os.MkdirAll(folder, 0o700)
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err == nil {
		err = errors.Join(debug.SetCrashOutput(file, debug.CrashOptions{}), file.Close())
	}
	if err != nil {
		fyne.LogError("preparing for crash reports", errors.Join(folderErr, err))
	}
	return crash.Scrub(previous)
}
