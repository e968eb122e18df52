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

// inBackground hands the error of some work, or its panic, to the window's goroutine.
func (s *session) inBackground(work func() error, then func(error)) {
	go func() {
		err := crash.Catch(work)
		s.env.onUI(func() { then(err) })
	}()
}

// reportIfPanic tells her of an error if it is a panic.
func (s *session) reportIfPanic(err error) bool {
	caught, is := errors.AsType[*crash.Panic](err)
	if is {
		s.writeCrashReport(s.lang.Error(err), caught.Report())
	}
	return is
}

func (s *session) writeCrashReport(what, report string) {
	path := filepath.Join(s.env.reportFolder, s.env.now().Format("2006-01-02-150405")+".txt")
	text := fmt.Appendf(nil, "Tournée %s, %s, %s/%s\n%s", assets.Version, runtime.Version(), runtime.GOOS, runtime.GOARCH, report)
	if err := errors.Join(os.MkdirAll(s.env.reportFolder, 0o700), os.WriteFile(path, text, 0o600)); err != nil {
		s.tell(s.T("crash.title"), kit.Plain(what), kit.Plain(s.lang.Error(err)))
		return
	}
	s.tellPath(s.T("crash.title"), path, kit.Plain(what), kit.Plain(s.T("crash.report")))
}

// watchForFatalFaults has the runtime keep its last words, should it end the program. It gives the report on those
// of the last launch, if there were any.
func watchForFatalFaults(folder string) (report string) {
	path := filepath.Join(folder, "pending")
	output, _ := os.ReadFile(path)
	folderErr := os.MkdirAll(folder, 0o700)
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err == nil {
		err = errors.Join(debug.SetCrashOutput(file, debug.CrashOptions{}), file.Close())
	}
	if err != nil {
		fyne.LogError("preparing for crash reports", errors.Join(folderErr, err))
	}
	return crash.Scrub(output)
}
