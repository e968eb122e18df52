package i18n

import (
	"errors"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"syscall"

	"tournee/internal/care"
	"tournee/internal/crash"
	"tournee/internal/districting"
	"tournee/internal/planning"
	"tournee/solver"
)

// LocalizedError is an error whose text is a message, so that [Language.Error] can give it in either language.
type LocalizedError Key

func (e LocalizedError) Error() string { return English.T(Key(e)) }

// NotSaved says that a change could not be saved, and was therefore not made.
type NotSaved struct{ Cause error }

func (e NotSaved) Error() string { return English.Error(e) }
func (e NotSaved) Unwrap() error { return e.Cause }

// At says where an error is, such as in which file.
type At struct {
	Where string
	Cause error
}

func (a At) Error() string { return a.Where + ": " + a.Cause.Error() }
func (a At) Unwrap() error { return a.Cause }

// Error gives the text of an error for the user. An error that has no message keeps its own text.
func (l *Language) Error(err error) string {
	if notSaved, ok := errors.AsType[NotSaved](err); ok {
		return l.T("error.at", "where", l.T("dialog.not_saved"), "cause", l.Error(notSaved.Cause))
	}
	if _, ok := errors.AsType[*crash.Panic](err); ok {
		return l.T("crash.stopped")
	}

	switch {
	case errors.Is(err, planning.ErrNoClinic):
		return l.T("error.no_clinic")
	case errors.Is(err, solver.ErrTooLarge):
		visits := strconv.Itoa(solver.MaxExactVisits)
		nurses := strconv.Itoa(solver.MaxExactNurses)
		return l.T("error.too_large_for_exact", "visits", visits, "nurses", nurses)
	case errors.Is(err, solver.ErrUnsupported):
		return l.T("error.unsupported")
	case errors.Is(err, districting.ErrFewHomes):
		return l.T("error.few_homes")
	case errors.Is(err, planning.ErrNoNurses):
		return l.T("error.no_nurses")
	case errors.Is(err, planning.ErrNoVisits):
		return l.T("error.no_visits")
	case errors.Is(err, planning.ErrTooManyVisits):
		return l.T("error.too_many_visits", "limit", strconv.Itoa(care.MaxVisits))
	}
	return l.locatedError(err)
}

// locatedError gives the reason for an error, after the file or other place that the error names.
func (l *Language) locatedError(err error) string {
	if at, ok := errors.AsType[At](err); ok {
		return l.T("error.at", "where", at.Where, "cause", l.locatedError(at.Cause))
	}

	reason, known := l.reason(err)
	if !known {
		return l.TranslateEnglish(err.Error())
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return l.T("error.at", "where", pathErr.Path, "cause", reason)
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return l.T("error.at", "where", linkErr.New, "cause", reason)
	}
	return Capital(reason)
}

// reason gives the message of a [LocalizedError], or of a usual failure of a disk.
func (l *Language) reason(err error) (text string, known bool) {
	if localized, ok := errors.AsType[LocalizedError](err); ok {
		text = l.T(Key(localized))
		// A technical cause in brackets is kept, for whoever supports the computer.
		if _, detail, _ := strings.Cut(err.Error(), localized.Error()); strings.HasPrefix(detail, " (") {
			text += detail
		}
		return text, true
	}

	errno, _ := errors.AsType[syscall.Errno](err)
	switch {
	case errnoMessages[errno] != "":
		return l.T(errnoMessages[errno]), true
	case errors.Is(err, fs.ErrExist):
		return l.T("error.exists"), true
	case errors.Is(err, fs.ErrNotExist):
		return l.T("error.not_found"), true
	case errors.Is(err, fs.ErrPermission):
		return l.T("error.permission"), true
	}
	return "", false
}
