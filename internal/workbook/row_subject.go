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
	case parse.MarkIn(match[1]) == parse.MarkedCancelled:
		return splitSubject(match[2])
	case strings.Contains(match[2], "(") && strings.HasSuffix(text, ")"):
		return match[1], match[2] + ")"
	}
	return match[1], match[2]
}

// studySubjects finds on which side the subjects have the patient's name, and says how it reads the first.
func (survey visitSurvey) studySubjects(rows []*row) {
	t := survey.table
	if !t.header.has(colSubject) || len(rows) == 0 {
		return
	}
	// Names have capitals, and cares come back.
	seen := map[string]bool{}
	likeName := func(text string) int {
		score := 0
		if looksLikeName(text) {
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

	name, careName := visitReader{rows[0].trial()}.subject()
	if careName != "" {
		rows[0].warn(colSubject, t.language.T("read.subject", "name", name, "care", careName))
	}
}

func looksLikeName(text string) bool { return personName.MatchString(text) && !care.NamesADraw(text) }

// subject reads the patient's name and the care from one cell.
func (reader visitReader) subject() (name, careName string) {
	r := reader.row
	first, second := splitSubject(r.text(colSubject))
	startsWithCare := r.table.subjectStartsWithCare
	if looksLikeName(first) != looksLikeName(second) {
		startsWithCare = looksLikeName(second)
	}
	if startsWithCare && second != "" {
		return second, first
	}
	return first, second
}
