package spreadsheet

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// otherAlphabet matches what a Cyrillic or Asian code page looks like when it is read as a western one.
var otherAlphabet = regexp.MustCompile(`[^\x00-\x7f\x{a0}«»’…–—]{4,}`)

// decodeText detects the encoding of a text file, and decodes it.
func decodeText(data []byte) (string, *Fault) {
	var text, garbled string
	if unicodeEncoding := detectUnicode(data); unicodeEncoding != nil {
		text = decode(data, unicodeEncoding)
	} else {
		text = decodeCodePage(data)
		garbled = otherAlphabet.FindString(text)
	}

	// Old programs pad a file with zeros, or end it with Ctrl-Z.
	text = strings.TrimRight(text, "\x00\x1a")
	isBinary := strings.ContainsAny(text, "\x00\x01\x02\x03") || strings.HasPrefix(text, "%PDF")
	switch {
	case isBinary:
		return "", &Fault{Key: keyNotASpreadsheet}
	case garbled != "":
		return "", &Fault{Key: "file.encoding", Value: garbled}
	}
	return text, nil
}

func decode(data []byte, from encoding.Encoding) string {
	decoded, _ := from.NewDecoder().Bytes(data) // These decoders replace what they cannot read.
	return strings.TrimPrefix(string(decoded), "\ufeff")
}

// detectUnicode gives the Unicode encoding of a text, or nil if it has none.
func detectUnicode(data []byte) encoding.Encoding {
	// Without a byte order mark, UTF-16 shows by its many zero bytes, and its byte order by their places.
	head := data[:min(len(data), 400)]
	hasManyZeros := bytes.Count(head, []byte{0}) > len(head)/4
	firstZeroIsOdd := bytes.IndexByte(head, 0)%2 == 1

	switch {
	case hasPrefix(data, "\xff\xfe\x00\x00"), hasPrefix(data, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case hasPrefix(data, "\xff\xfe"), hasManyZeros && firstZeroIsOdd:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case hasPrefix(data, "\xfe\xff"), hasManyZeros:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.Valid(data), isMostlyUTF8(data):
		return unicode.UTF8
	}
	return nil
}

// isMostlyUTF8 detects UTF-8 with a few stray bytes. These decode as U+FFFD, by which their cells can be reported.
func isMostlyUTF8(data []byte) bool {
	var valid, invalid int
	for _, r := range string(data) {
		switch {
		case r == utf8.RuneError:
			invalid++
		case r >= utf8.RuneSelf:
			valid++
		}
	}
	return valid > invalid
}

// decodeCodePage tries each code page that Excel saves in, depending on the system. The wrong ones turn accents into
// symbols, so the one that gives the most usual accents wins.
func decodeCodePage(data []byte) string {
	best := decode(data, charmap.Windows1252)
	for _, codePage := range []encoding.Encoding{charmap.Macintosh, charmap.CodePage850} {
		if candidate := decode(data, codePage); accentScore(candidate) > accentScore(best) {
			best = candidate
		}
	}
	return best
}

// accentScore is higher the more a text holds of the accents that are usual in French and German.
func accentScore(text string) int {
	score := 0
	for _, r := range text {
		switch {
		case r == 'é':
			score += 3
		case r >= utf8.RuneSelf && strings.ContainsRune("èêëàâçîïôùûüäößÉÀÈÇ’\u00a0", r):
			score++
		}
	}
	return score
}
