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

// LocalizedError is an error that is a message.
type LocalizedError Key

func (f LocalizedError) Error() string { return English.T(Key(f)) }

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

// Error words the errors that the clinic's own rules give. Others keep their text.
func (l *Language) Error(err error) string {
	if unsaved, is := errors.AsType[NotSaved](err); is {
		return l.T("error.at", "where", l.T("dialog.not_saved"), "cause", l.Error(unsaved.Cause))
	}
	switch _, panicked := errors.AsType[*crash.Panic](err); {
	case panicked:
		return l.T("crash.stopped")
	case errors.Is(err, planning.ErrNoClinic):
		return l.T("error.no_clinic")
	case errors.Is(err, solver.ErrTooLarge):
		return l.T("error.too_large_for_exact", "visits", strconv.Itoa(solver.MaxExactVisits), "nurses", strconv.Itoa(solver.MaxExactNurses))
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
	return l.systemError(err)
}

// systemError words faults, and the usual failures of a disk.
func (l *Language) systemError(err error) string {
	if at, is := errors.AsType[At](err); is {
		return l.T("error.at", "where", at.Where, "cause", l.systemError(at.Cause))
	}
	var cause string
	number, _ := errors.AsType[syscall.Errno](err)
	switch fault, isFault := errors.AsType[LocalizedError](err); {
	case isFault:
		// What follows a fault is the technical cause, for whoever supports the computer.
		_, detail, _ := strings.Cut(err.Error(), fault.Error())
		cause = l.T(Key(fault))
		if strings.HasPrefix(detail, " (") {
			cause += detail
		}
	case systemFaults[number] != "":
		cause = l.T(systemFaults[number])
	case errors.Is(err, fs.ErrExist):
		cause = l.T("error.exists")
	case errors.Is(err, fs.ErrNotExist):
		cause = l.T("error.not_found")
	case errors.Is(err, fs.ErrPermission):
		cause = l.T("error.permission")
	default:
		return l.TranslateEnglish(err.Error())
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return l.T("error.at", "where", failed.Path, "cause", cause)
	}
	if failed, ok := errors.AsType[*os.LinkError](err); ok {
		return l.T("error.at", "where", failed.New, "cause", cause)
	}
	return Capital(cause)
}
