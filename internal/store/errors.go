package store

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"syscall"

	"github.com/ncruces/go-sqlite3"

	"tournee/internal/i18n"
)

// The reasons why a file cannot be used. They come inside an [fs.PathError].
const (
	ErrPassphrase       = i18n.LocalizedError("error.passphrase")
	ErrInUse            = i18n.LocalizedError("error.in_use")
	ErrNewer            = i18n.LocalizedError("error.newer")
	ErrDamaged          = i18n.LocalizedError("error.damaged")
	ErrUpgrade          = i18n.LocalizedError("error.upgrade")
	ErrDatabase         = i18n.LocalizedError("error.database")
	ErrErasures         = i18n.LocalizedError("error.erasures")
	ErrNotClinic        = i18n.LocalizedError("error.not_clinic")
	ErrUnreachable      = i18n.LocalizedError("error.unreachable")
	ErrChangedElsewhere = i18n.LocalizedError("error.changed_elsewhere")
	ErrIsBackup         = i18n.LocalizedError("error.is_backup")
	ErrNoBackup         = i18n.LocalizedError("error.no_backup")
)

// causedError joins a reason that the user can act on to the technical error that caused it.
type causedError struct {
	reason error
	cause  error
}

func (e causedError) Error() string { return e.reason.Error() + ": " + e.cause.Error() }

// Unwrap gives the reason, and SQLite's code if the cause has one. An error of the system under the cause shows in
// the text only: callers take [fs.ErrNotExist] for a lost clinic, and would offer to restore over a file that is
// merely out of reach.
func (e causedError) Unwrap() []error {
	if code, ok := errors.AsType[sqlite3.ExtendedErrorCode](e.cause); ok {
		return []error{e.reason, code}
	}
	return []error{e.reason}
}

// wrapErr names the file in an error, and adds to an error of SQLite the reason that the user is given.
// It returns nil for nil.
func wrapErr(path string, err error) error {
	if err == nil {
		return nil
	}

	_, hasReason := errors.AsType[causedError](err)
	reason := systemReason(err)
	pathErr, hasPath := errors.AsType[*fs.PathError](err)
	switch {
	case hasReason:
		// Only the path is lacking.
	case reason != nil:
		err = causedError{reason: reason, cause: err}
	case hasCode(err, sqlite3.CORRUPT, sqlite3.NOTADB):
		err = causedError{reason: ErrDamaged, cause: err}
	case hasCode(err, sqlite3.ERROR, sqlite3.CONSTRAINT, sqlite3.MISUSE):
		// A cause in brackets is shown to the user, for whoever supports the computer.
		err = fmt.Errorf("%w (%w)", ErrDatabase, err)
	case hasPath:
		err = pathErr.Err // its path may be that of a temporary file
	}
	return &fs.PathError{Op: "clinic", Path: path, Err: err}
}

// systemReason turns SQLite's codes for a failure of the disk or of the locks into a reason that the user can act on.
// It returns nil for any other error.
func systemReason(err error) error {
	switch {
	case hasCode(err, sqlite3.BUSY, sqlite3.LOCKED):
		return ErrInUse
	case hasCode(err, sqlite3.FULL):
		return syscall.ENOSPC
	case hasCode(err, sqlite3.READONLY, sqlite3.PERM, sqlite3.CANTOPEN):
		return fs.ErrPermission
	case hasCode(err, sqlite3.IOERR):
		return ErrUnreachable
	}
	return nil
}

// headerError is for the first statements on a file, where SQLite's general error means an unsupported header.
func headerError(err error) error {
	if errors.Is(err, sqlite3.ERROR) {
		return causedError{reason: ErrDamaged, cause: err}
	}
	return err
}

func hasCode(err error, codes ...sqlite3.ErrorCode) bool {
	return slices.ContainsFunc(codes, func(code sqlite3.ErrorCode) bool { return errors.Is(err, code) })
}
