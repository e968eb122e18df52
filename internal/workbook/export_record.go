package workbook

import (
	"strings"

	"tournee/internal/care"
	"tournee/internal/i18n"
	"tournee/internal/spreadsheet"
)

// record is a row of an exported clinic, by column. Its values are written so that they read back the same.
// A column that it lacks is left empty.
type record map[column]spreadsheet.Entry

// noneEntry says that a list is empty, where an empty cell would mean a default.
var noneEntry = spreadsheet.TextEntry("-")

// setAddress fills the [addressColumns].
func (r record) setAddress(address care.Address) {
	r[colAddress] = spreadsheet.TextEntry(address.Street)
	r[colCity] = spreadsheet.TextEntry(address.City)
	r[colPostalCode] = spreadsheet.TextEntry(address.PostalCode)
	// An approximate position is left out, since it would be imported as an exact one.
	if address.Located() && !address.Match.Rough() {
		r[colLatitude] = spreadsheet.NumberEntry(address.Position.Lat())
		r[colLongitude] = spreadsheet.NumberEntry(address.Position.Lon())
	}
}

// setWorkRules fills the [workRuleColumns]. What is nil stays empty, which means the clinic's.
func (r record) setWorkRules(workBreak *care.Break, overtime *care.Minutes) {
	if workBreak != nil {
		r[colBreak] = spreadsheet.NumberEntry(workBreak.Length)
		r[colBreakWindow] = rangeEntry(workBreak.Window)
	}
	if overtime != nil {
		r[colOvertime] = spreadsheet.NumberEntry(*overtime)
	}
}

func skillsEntry(skills []string) spreadsheet.Entry {
	return spreadsheet.TextEntry(strings.Join(skills, ", "))
}

// namesEntry parts names with semicolons. A lone name with a comma gets one too, or it would be read as two names.
func namesEntry(names []string) spreadsheet.Entry {
	list := strings.Join(names, "; ")
	if len(names) == 1 && strings.Contains(list, ",") {
		list += ";"
	}
	return spreadsheet.TextEntry(list)
}

// datesEntry leaves out the dates that are zero.
func datesEntry(dates ...care.Date) spreadsheet.Entry {
	var texts []string
	for _, date := range dates {
		if date != 0 {
			texts = append(texts, date.String())
		}
	}
	return spreadsheet.TextEntry(strings.Join(texts, ", "))
}

// rangeEntry is empty for zero hours.
func rangeEntry(hours care.Hours) spreadsheet.Entry {
	if hours == (care.Hours{}) {
		return spreadsheet.Entry{}
	}
	return spreadsheet.TextEntry(rangeText(hours))
}

func rangeText(hours care.Hours) string { return hours.From.String() + "-" + hours.To.String() }

// shiftText is empty for the usual hours.
func shiftText(hours care.WorkingHours) string {
	if hours == (care.WorkingHours{}) {
		return ""
	}
	var rounds []string
	for _, round := range hours.Rounds() {
		rounds = append(rounds, rangeText(round))
	}
	return strings.Join(rounds, ", ")
}

// durationEntry is empty for zero minutes.
func durationEntry(minutes care.Minutes) spreadsheet.Entry {
	if minutes == 0 {
		return spreadsheet.Entry{}
	}
	return spreadsheet.NumberEntry(minutes)
}

func yesNo(l *i18n.Language, yes bool) string {
	if yes {
		return l.T("common.yes")
	}
	return l.T("common.no")
}
