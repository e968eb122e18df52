package store

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// The name of a temporary file is that of its target, then tempMark, then a random number.
const tempMark = ".draft-"

// Exists reports whether anything has that path, even a broken link.
func Exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// WriteFile writes a file that the user saves. If it fails, the file that was there stays whole.
func WriteFile(path string, write func(io.Writer) error) error {
	return writeFile(path, exportAccess(), write)
}

// writeFile writes a temporary file and renames it to path. It leaves nothing behind if it fails.
func writeFile(path string, permitted access, write func(io.Writer) error) error {
	temp, err := writeTemp(path, permitted, write)
	if err != nil {
		return err
	}
	if err := replace(temp, path); err != nil {
		return errors.Join(err, os.Remove(temp))
	}
	return nil
}

// copyFile is [writeFile] with the content of another file.
func copyFile(source, target string, permitted access) error {
	from, err := os.Open(source)
	if err != nil {
		return err
	}
	defer func() { _ = from.Close() }() // it is only read

	return writeFile(target, permitted, func(to io.Writer) error { return copyBytes(to, from) })
}

// converter copies a stream, and may change it on the way.
type converter func(to io.Writer, from io.Reader) error

// copyBytes is the converter that changes nothing.
func copyBytes(to io.Writer, from io.Reader) error {
	_, err := io.Copy(to, from)
	return err
}

// copyToTemp is [writeTemp] with the converted content of another file.
func copyToTemp(source, target string, permitted access, convert converter) (temp string, err error) {
	from, err := os.Open(source)
	if err != nil {
		return "", err
	}
	defer func() { _ = from.Close() }() // it is only read

	return writeTemp(target, permitted, func(to io.Writer) error { return convert(to, from) })
}

// writeTemp writes a temporary file beside target, syncs it to the disk, and returns its path.
func writeTemp(target string, permitted access, write func(io.Writer) error) (string, error) {
	temp, err := createTemp(target, permitted)
	if err != nil {
		return "", err
	}
	if err := errors.Join(write(temp), temp.Sync(), temp.Close()); err != nil {
		return "", errors.Join(wrapErr(target, err), os.Remove(temp.Name()))
	}
	return temp.Name(), nil
}

// createTemp makes an empty file that is to take the place of target.
func createTemp(target string, permitted access) (*os.File, error) {
	temp, err := os.CreateTemp(filepath.Dir(target), filepath.Base(target)+tempMark+"*")
	if err != nil {
		return nil, wrapErr(target, err)
	}
	permitted.grant(temp.Name())
	return temp, nil
}

// replace renames a temporary file over its target.
func replace(temp, target string) error {
	if err := os.Rename(temp, target); err != nil {
		return err
	}
	// Where a folder can be synced, that makes the new name survive a power cut.
	if folder, err := os.Open(filepath.Dir(target)); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
	return nil
}

// cleanUpTempFiles removes the temporary files that a crash or a failure left, except those that finish an interrupted
// [File.SetKey]. It ignores errors, since the next opening tries again.
func (f *File) cleanUpTempFiles() {
	for _, path := range slices.Concat(filesIn(filepath.Dir(f.path)), filesIn(backupFolder(f.path))) {
		if backup, ok := f.backupAwaiting(path); ok {
			_ = replace(path, backup)
		} else if f.ownsTempFile(path) {
			_ = os.Remove(path)
		}
	}
}

// ownsTempFile reports whether path is a temporary file of this clinic, of its map or of its backups.
func (f *File) ownsTempFile(path string) bool {
	if filepath.Dir(path) == backupFolder(f.path) {
		return strings.Contains(filepath.Base(path), tempMark)
	}
	return strings.HasPrefix(path, f.path+tempMark) || strings.HasPrefix(path, MapPath(f.path)+tempMark)
}

func removeIfExists(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// makeFolder makes a folder with the given access. One that exists is left as it is.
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

// filesIn lists the regular files of a folder, by name. A folder that cannot be read has none.
func filesIn(folder string) []string {
	var paths []string
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if entry.Type().IsRegular() {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	return paths
}
