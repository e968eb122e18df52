package words

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

// Fault is an error that is a message.
type Fault Key

func (f Fault) Error() string { return English.Say(Key(f)) }

// At says where an error is, such as in which file.
type At struct {
	Where string
	Cause error
}

func (a At) Error() string { return a.Where + ": " + a.Cause.Error() }
func (a At) Unwrap() error { return a.Cause }

// systemError words faults, and the usual failures of a disk.
func (l *Language) systemError(err error) string {
	if at, is := errors.AsType[At](err); is {
		return l.Say("error.at", "where", at.Where, "cause", l.systemError(at.Cause))
	}
	var cause string
	switch fault, isFault := errors.AsType[Fault](err); {
	case isFault:
		cause = l.Say(Key(fault))
	case errors.Is(err, fs.ErrExist):
		cause = l.Say("error.exists")
	case errors.Is(err, fs.ErrNotExist):
		cause = l.Say("error.not_found")
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		cause = l.Say("error.permission")
	case errors.Is(err, syscall.ENOSPC):
		cause = l.Say("error.disk_full")
	case errors.Is(err, syscall.EISDIR):
		cause = l.Say("error.is_folder")
	case errors.Is(err, syscall.ENOTDIR):
		cause = l.Say("error.not_folder")
	default:
		return err.Error()
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return l.Say("error.at", "where", failed.Path, "cause", cause)
	}
	if failed, ok := errors.AsType[*os.LinkError](err); ok {
		return l.Say("error.at", "where", failed.New, "cause", cause)
	}
	return Capital(cause)
}
