// Package spool holds the PDFs that are on their way to the printer, and removes them afterwards. They are not
// encrypted, so none may outlive its program.
package spool

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/gofrs/flock"
)

const lockSuffix = ".lock"

// Spool is the folder of one running program, inside a root that all the user's programs share. A file lock, which
// the system frees however the program ends, tells that folder from one that was left behind. A Spool is safe for
// concurrent use.
type Spool struct {
	root string

	mutex sync.Mutex
	// lock is nil until the first printing.
	lock *flock.Flock
}

// New returns an empty spool. It touches no file.
func New(root string) *Spool { return &Spool{root: root} }

// NewFolder makes a folder for one printing. Each has its own, since a viewer may lock the file that it shows.
func (s *Spool) NewFolder() (string, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.lock == nil {
		if err := s.createLock(); err != nil {
			return "", err
		}
	}
	folder := strings.TrimSuffix(s.lock.Path(), lockSuffix)
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", err
	}
	return os.MkdirTemp(folder, "")
}

// createLock makes and locks a file with a new name, which the program's folder then takes without the suffix.
func (s *Spool) createLock() error {
	if err := os.MkdirAll(s.root, 0o700); err != nil {
		return err
	}
	file, err := os.CreateTemp(s.root, "*"+lockSuffix)
	if err != nil {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	s.lock = flock.New(file.Name())
	_ = s.lock.Lock() // where the disk has no locks, printing must still work
	return nil
}

// Clear removes this program's PDFs, and those of programs that have ended. A file that a viewer still holds open is
// removed by a later call.
func (s *Spool) Clear() (err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.lock != nil {
		err = s.lock.Unlock()
		s.lock = nil
	}
	entries, _ := os.ReadDir(s.root) // there is no root until something is printed
	for _, entry := range entries {
		folder := filepath.Join(s.root, strings.TrimSuffix(entry.Name(), lockSuffix))
		err = errors.Join(err, removeIfFree(folder))
	}
	return err
}

// removeIfFree removes a program's folder and its lock, unless that program is still running.
func removeIfFree(folder string) error {
	lock := flock.New(folder + lockSuffix)
	free, err := lock.TryLock()
	if err == nil && !free {
		return nil
	}
	// A folder whose lock cannot be tried goes too: an open PDF is worth less than a patient's privacy.
	err = errors.Join(os.RemoveAll(folder), lock.Unlock(), os.RemoveAll(lock.Path()))
	if err != nil {
		return fmt.Errorf("removing old printings: %w", err)
	}
	return nil
}
