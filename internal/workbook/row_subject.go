package workbook

import (
	"regexp"
	"strings"

	"tournee/internal/care"
	"tournee/internal/parse"
)

// subjectParts captures the two parts of a calendar's "Ann Birch - Dressing" or "Dressing (Ann Birch)".
var subjectParts = regexp.MustCompile(`^(.+?)(?: [-–—/|] | ?: | \()(.+?)\)?$`)

// splitSubject cuts a subject in two, without any mark that it is cancelled. The second part may be empty.
func splitSubject(text string) (first, second string) {
	match := subjectParts.FindStringSubmatch(text)
	switch {
	case match == nil:
		return text, ""
	case parse.MarksCancelled(match[1]):
		return splitSubject(match[2])
	case strings.Contains(match[2], "(") && strings.HasSuffix(text, ")"):
		return match[1], match[2] + ")"
	}
	return match[1], match[2]
}

// studySubjects finds on which side the subjects have the patient's name, and says how it reads the first.
func (t *table) studySubjects(rows []*row) {
	if !t.header.has(colSubject) || len(rows) == 0 {
		return
	}
	// Names have capitals, and cares come back.
	seen := map[string]bool{}
	likeName := func(text string) int {
		score := 0
		if personName.MatchString(text) && !care.NamesADraw(text) {
			score++
		}
		if !seen[text] {
			score++
		}
		seen[text] = true
		return score
	}
	balance := 0
	for _, r := range rows {
		if first, second := splitSubject(r.cell(colSubject).Shown); second != "" {
			balance += likeName(first) - likeName(second)
		}
	}
	t.subjectStartsWithCare = balance < 0

	if name, careName := rows[0].trial().subject(); careName != "" {
		rows[0].warn(colSubject, t.language.T("read.subject", "name", name, "care", careName))
	}
}

// subject reads the patient's name and the care from one cell.
func (r *row) subject() (name, careName string) {
	first, second := splitSubject(r.text(colSubject))
	if r.table.subjectStartsWithCare && second != "" {
		return second, first
	}
	return first, second
}
