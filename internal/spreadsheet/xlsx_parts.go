package spreadsheet

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"
)

// xlsxBook holds what the sheets of an .xlsx share. excelize unpacks the workbook, but gives neither the style nor the
// runs of a cell without loading its whole sheet, so the cells are read from the parts.
type xlsxBook struct {
	*excelize.File
	// sheetParts gives the name of each sheet's part, by the sheet's name.
	sheetParts    map[string]string
	sharedStrings []sharedString
	styleSheet    styleSheet
	formatter     formatter
}

func newXLSXBook(file *excelize.File, date1904 bool) (*xlsxBook, error) {
	book := &xlsxBook{File: file, sheetParts: map[string]string{}, formatter: formatter{date1904: date1904}}
	book.readStyles()
	return book, errors.Join(book.findSheetParts(), book.readSharedStrings())
}

// decoder reads a part. A part that is missing is empty.
func (b *xlsxBook) decoder(partName string) *xml.Decoder {
	part, _ := b.Pkg.Load(partName)
	content, _ := part.([]byte)
	decoder := xml.NewDecoder(bytes.NewReader(content))
	decoder.CharsetReader = b.CharsetReader
	return decoder
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// relationships lists the parts that a part refers to, with their full names. The empty name is the package's.
func (b *xlsxBook) relationships(partName string) ([]relationship, error) {
	folder, name := path.Split(partName)
	var list struct {
		Items []relationship `xml:"Relationship"`
	}
	err := b.decoder(folder + "_rels/" + name + ".rels").Decode(&list)
	for i, item := range list.Items {
		target := strings.ReplaceAll(item.Target, `\`, "/")
		if !path.IsAbs(target) {
			target = path.Join("/", folder, target)
		}
		list.Items[i].Target = path.Clean(target)[1:]
	}
	return list.Items, err
}

func (b *xlsxBook) findSheetParts() error {
	topParts, err := b.relationships("")
	if err != nil {
		return err
	}
	var workbookPart string
	for _, part := range topParts {
		if path.Base(part.Type) == "officeDocument" {
			workbookPart = part.Target
		}
	}

	parts, err := b.relationships(workbookPart)
	targets := map[string]string{}
	for _, part := range parts {
		targets[part.ID] = part.Target
	}
	for _, sheet := range b.WorkBook.Sheets.Sheet {
		b.sheetParts[sheet.Name] = targets[sheet.ID]
	}
	return err
}

func (b *xlsxBook) readStyles() {
	if b.Styles == nil || b.Styles.CellXfs == nil {
		return
	}

	b.styleSheet.formatCodes = map[int]string{}
	for _, format := range valueOf(b.Styles.NumFmts).NumFmt {
		b.styleSheet.formatCodes[format.NumFmtID] = format.FormatCode
	}

	struckFonts := map[int]bool{}
	if b.Styles.Fonts != nil {
		for i, font := range b.Styles.Fonts.Font {
			struckFonts[i] = font.Strike != nil && valueOf(font.Strike.Val)
		}
	}
	for _, style := range b.Styles.CellXfs.Xf {
		font := strikeIf(struckFonts[valueOf(style.FontID)])
		b.styleSheet.styles = append(b.styleSheet.styles, cellStyle{format: valueOf(style.NumFmtID), font: font})
	}
}

// valueOf gives zero for nil.
func valueOf[T any](pointer *T) (value T) {
	if pointer != nil {
		value = *pointer
	}
	return value
}

func (b *xlsxBook) readSharedStrings() error {
	decoder := b.decoder("xl/sharedStrings.xml")
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "si" {
			text, err := readXLSXString(decoder, "si")
			if err != nil {
				return err
			}
			b.sharedStrings = append(b.sharedStrings, newSharedString(text))
		}
	}
}
