package desk

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"

	"tournee/internal/i18n"
	"tournee/internal/store"
)

// watchedReader notes a failure of the disk, such as a share that went away, which a parser would otherwise report as a
// damaged file.
type watchedReader struct {
	io.ReaderAt
	failure atomic.Pointer[fs.PathError]
}

func (r *watchedReader) ReadAt(p []byte, offset int64) (int, error) {
	n, err := r.ReaderAt.ReadAt(p, offset)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		r.failure.Store(failure)
	}
	return n, err
}

// readFrom opens a file for read, and names the file in the errors of read.
func readFrom(path string, read func(*io.SectionReader) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // it is only read
	info, err := file.Stat()
	if err != nil {
		return i18n.At{Where: path, Cause: err}
	}

	source := &watchedReader{ReaderAt: file}
	err = read(io.NewSectionReader(source, 0, info.Size()))
	if failure := source.failure.Load(); failure != nil {
		return failure
	}
	if err != nil {
		return i18n.At{Where: path, Cause: err}
	}
	return nil
}

// FreeName adds a number to a name that is taken, since that file may hold the user's work.
func FreeName(path, extension string) string {
	stem := strings.TrimSuffix(path, extension)
	path = stem + extension
	for number := 2; store.Exists(path); number++ {
		path = fmt.Sprintf("%s (%d)%s", stem, number, extension)
	}
	return path
}

// writeFile makes a file, and its folder, private to the user.
func writeFile(path string, write func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return store.WriteFile(path, write)
}
