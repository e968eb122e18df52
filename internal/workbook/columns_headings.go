package workbook

import (
	"regexp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// columnsByHeading maps each folded heading to its column, for each kind of table.
var columnsByHeading = indexHeadings()

func indexHeadings() []map[string]column {
	index := make([]map[string]column, len(schemas))
	for kind, schema := range schemas {
		index[kind] = map[string]column{}
		for _, c := range schema.allColumns() {
			own := []string{c.heading(i18n.English), c.heading(i18n.French)}
			for _, heading := range slices.Concat(synonyms[c], own) {
				index[kind][care.Fold(heading)] = c
			}
		}
	}
	return index
}

// columnNamed finds the column that a heading means in this kind of table.
func (k tableKind) columnNamed(heading string) (column, bool) {
	c, known := columnsByHeading[k][foldHeading(heading)]
	return c, known
}

// isKnownHeading reports whether a text is a heading in any kind of table.
func isKnownHeading(text string) bool {
	folded := foldHeading(text)
	return slices.ContainsFunc(columnsByHeading, func(columns map[string]column) bool { return columns[folded] != "" })
}

// headingHint matches a hint such as "(min)" or "[yes/no]" in a heading.
var headingHint = regexp.MustCompile(`\s*[(\[].*[)\]]`)

// foldHeading folds a heading without its hint. A text that is too long to be a heading folds to nothing.
func foldHeading(heading string) string {
	const maxHeadingBytes = 200
	if len(heading) > maxHeadingBytes {
		return ""
	}
	return care.Fold(withoutHint(heading))
}

func withoutHint(heading string) string {
	if !strings.ContainsAny(heading, "([") {
		return heading
	}
	return headingHint.ReplaceAllString(heading, "")
}

// isKnownAs reports whether a heading is the column's own or one of its synonyms.
func (c column) isKnownAs(heading string, kind tableKind) bool {
	named, _ := kind.columnNamed(heading)
	return named == c
}
