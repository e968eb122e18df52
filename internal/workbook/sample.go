package workbook

import (
	"io/fs"
	"path"

	"tournee/assets"
	"tournee/internal/i18n"
)

// Sample reads the made-up clinic that the programs carry.
func Sample(l *i18n.Language) *ParsedFiles {
	// Embedded files cannot fail to be read, and a test reads them all.
	names, _ := fs.Glob(assets.Sample, "sample/"+l.Code()+"/*.csv")
	files := make([]File, len(names))
	for i, name := range names {
		data, _ := assets.Sample.ReadFile(name)
		files[i] = File{Name: path.Base(name), Data: data}
	}
	return Read(l, files...)
}
