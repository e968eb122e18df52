package store

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const (
	journalSuffix = "-journal"
	draftMark     = ".draft-"
)

// Exists reports whether anything has that path, even a broken link.
func Exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// resolved follows links, which a rename would else replace.
func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

func removeIfThere(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// makeFolder lets into a new folder whoever may use files of an access.
func makeFolder(path string, permitted access) error {
	if Exists(path) {
		return nil
	}
	if err := os.Mkdir(path, 0o700); err != nil {
		return err
	}
	permitted.grant(path)
	return nil
}

// newDraft makes a file that is to take the place of another.
func newDraft(path string, permitted access) (*os.File, error) {
	draft, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+draftMark+"*")
	if err != nil {
		return nil, about(path, err)
	}
	permitted.grant(draft.Name())
	return draft, nil
}

// draftOf writes a draft of target from a source, through to the disk.
func draftOf(source, target string, permitted access, convert func(io.Writer, io.Reader) error) (string, error) {
	from, err := os.Open(source)
	if err != nil {
		return "", err
	}
	defer from.Close() //nolint:errcheck // it is only read
	return writeDraft(target, permitted, func(to io.Writer) error { return convert(to, from) })
}

func writeDraft(target string, permitted access, write func(io.Writer) error) (string, error) {
	draft, err := newDraft(target, permitted)
	if err != nil {
		return "", err
	}
	if err := errors.Join(write(draft), draft.Sync(), draft.Close()); err != nil {
		return "", errors.Join(about(target, err), os.Remove(draft.Name()))
	}
	return draft.Name(), nil
}

func replace(draft, path string) error {
	if err := os.Rename(draft, path); err != nil {
		return err
	}
	// Where a folder can be synced, that makes the new name survive a power cut.
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
	return nil
}

// WriteFile writes a file that the user saves. If it fails, the file that was there stays whole.
func WriteFile(path string, write func(io.Writer) error) error {
	return writeFile(path, exportAccess(), write)
}

func writeFile(path string, permitted access, write func(io.Writer) error) error {
	draft, err := writeDraft(path, permitted, write)
	if err != nil {
		return err
	}
	if err := replace(draft, path); err != nil {
		return errors.Join(err, os.Remove(draft))
	}
	return nil
}

func verbatim(to io.Writer, from io.Reader) error {
	_, err := io.Copy(to, from)
	return err
}

func copyFile(source, target string, permitted access) error {
	draft, err := draftOf(source, target, permitted, verbatim)
	if err != nil {
		return err
	}
	return replace(draft, target)
}

// filesIn lists the files of a folder. One that cannot be read has none.
func filesIn(folder string) (paths []string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if entry.Type().IsRegular() {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	return paths
}

// removeDrafts clears what a crash or a failure left. What cannot go now goes next time.
func (f *File) removeDrafts() {
	for _, path := range append(filesIn(filepath.Dir(f.path)), filesIn(backupFolder(f.path))...) {
		if backup, is := f.recodedBackup(path); is {
			_ = replace(path, backup)
		} else if strings.HasPrefix(path, f.path+draftMark) || strings.HasPrefix(path, MapPath(f.path)+draftMark) || filepath.Dir(path) == backupFolder(f.path) && strings.Contains(filepath.Base(path), draftMark) {
			_ = os.Remove(path)
		}
	}
}
