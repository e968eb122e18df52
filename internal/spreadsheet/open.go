// Package spreadsheet opens Excel, OpenDocument, HTML and text files as grids of cells, and writes Excel workbooks.
package spreadsheet

import (
	"bytes"
	"errors"
	"io"
	"os"
	"regexp"
	"strings"

	"tournee/internal/crash"
)

// Options say how to open a file.
type Options struct {
	// Password may be empty. Excel's default password is always tried too.
	Password string
	// HeaderScore counts the known headings in a sheet's header, and gives 0 for a sheet without one. It guides the
	// choice of a text file's separator, and tells an HTML table of data from one that lays out a page. It may be nil.
	HeaderScore func(*Sheet) int
}

func (o Options) headerScore(sheet *Sheet) int {
	if o.HeaderScore == nil {
		return 0
	}
	return o.HeaderScore(sheet)
}

// ReadFile reads a file for [Open]. Of a file that is too large, it reads just enough for Open to refuse it.
func ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	return data, errors.Join(err, file.Close())
}

// Open reads the sheets of a file. It tells the format from the content, since extensions are often wrong.
// The name is for the first sheet of a format that does not name its sheets.
//
// A panic is reported as a damaged file, since the libraries that unpack a workbook and run its formulas do not
// handle every malformed input.
func Open(name string, data []byte, options Options) (sheets []*Sheet, fault *Fault) {
	err := crash.Catch(func() error {
		sheets, fault = openByContent(name, data, options)
		return nil
	})
	if err != nil {
		return nil, &Fault{Key: keyDamaged, Panic: err}
	}
	return sheets, fault
}

const (
	zipSignature = "PK\x03\x04"
	// compoundFileSignature starts both a binary .xls and an encrypted .xlsx.
	compoundFileSignature = "\xd0\xcf\x11\xe0"
)

func openByContent(name string, data []byte, options Options) ([]*Sheet, *Fault) {
	switch {
	case len(data) > maxFileBytes:
		return nil, overLimit("file.too_large", maxFileBytes>>20)
	case hasPrefix(data, zipSignature):
		return openZip(data)
	case hasPrefix(data, compoundFileSignature):
		return openCompound(data, options.Password)
	case hasPrefix(data, biff8Signature), isOlderExcel(data):
		// Excel before version 5, and some exports, save the records without a compound file around them.
		return openXLS(data, options.Password)
	}

	text, fault := decodeText(data)
	if fault != nil {
		return nil, fault
	}
	return openText(name, text, options)
}

// xmlWorkbookRoot matches the root element of Excel 2003 XML and of flat OpenDocument.
var xmlWorkbookRoot = regexp.MustCompile(`<(\w+:)?Workbook\b|<office:document\b`)

func openText(name, text string, options Options) ([]*Sheet, *Fault) {
	const rootSearchBytes = 4000
	trimmed := strings.TrimSpace(text)
	switch {
	case strings.HasPrefix(text, "MIME-Version"):
		return nil, unsupportedFormat(".mht")
	case !strings.HasPrefix(trimmed, "<"):
		return openDelimited(name, text, options)
	case xmlWorkbookRoot.MatchString(text[:min(len(text), rootSearchBytes)]):
		return openXML(strings.NewReader(trimmed), &xmlStyles{})
	default:
		return openHTML(name, text, options)
	}
}

func hasPrefix(data []byte, prefix string) bool {
	return bytes.HasPrefix(data, []byte(prefix))
}
