package spreadsheet

import (
	"archive/zip"
	"bufio"
	"bytes"
)

// openZip tells the zipped formats apart by their parts, and opens an .xlsx or an .ods.
func openZip(data []byte) ([]*Sheet, *Fault) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, &Fault{Key: keyDamaged}
	}

	var unpackedBytes uint64
	parts := map[string]*zip.File{}
	for _, part := range archive.File {
		// Each size is capped, so that forged sizes cannot overflow the sum.
		unpackedBytes += min(part.UncompressedSize64, MaxUnpackedBytes+1)
		parts[part.Name] = part
	}

	switch {
	case unpackedBytes > MaxUnpackedBytes:
		return nil, tooLargeUnpacked()
	case parts["xl/workbook.bin"] != nil:
		return nil, unsupportedFormat(".xlsb")
	case parts["encrypted-package"] != nil:
		return nil, &Fault{Key: keyUnsupportedEncryption}
	case parts["content.xml"] != nil:
		return openODS(parts["styles.xml"], parts["content.xml"])
	default:
		return openXLSX(data, archive)
	}
}

// openODS reads the named styles, which may be nil, and then the sheets.
func openODS(stylesPart, contentPart *zip.File) ([]*Sheet, *Fault) {
	styles := &xmlStyles{}
	if stylesPart != nil && stylesPart.UncompressedSize64 > 0 {
		if _, fault := readODSPart(stylesPart, styles); fault != nil {
			return nil, fault
		}
	}
	return readODSPart(contentPart, styles)
}

func readODSPart(file *zip.File, styles *xmlStyles) ([]*Sheet, *Fault) {
	part, err := file.Open()
	if err != nil {
		return nil, &Fault{Key: keyDamaged}
	}
	defer func() { _ = part.Close() }() // The part is only read.

	// An .ods with a password has the usual parts, but their content is encrypted.
	content := bufio.NewReader(part)
	start, _ := content.Peek(8) // A shorter start is judged as it is.
	if !bytes.Contains(start, []byte("<?xml")) && !hasPrefix(start, "<office") {
		return nil, &Fault{Key: keyUnsupportedEncryption}
	}
	return openXML(content, styles)
}
