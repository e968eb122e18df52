package describe

import (
	"slices"
	"strconv"

	"tournee/internal/care"
	"tournee/internal/i18n"
)

// Comparison is a row of a table that compares plans: one measure, and its figure for each plan.
type Comparison struct {
	What    string
	Figures []string
}

// Compare sets plans side by side. In detail, it adds the loads and the visits out of sector.
func Compare(l *i18n.Language, inDetail bool, plans ...care.Summary) []Comparison {
	var rows []Comparison
	addRow := func(measure i18n.Key, figure func(care.Summary) string) {
		row := Comparison{What: l.T(measure)}
		for _, s := range plans {
			row.Figures = append(row.Figures, figure(s))
		}
		rows = append(rows, row)
	}
	outOf := func(part, whole int) string {
		return l.T("changes.share", "part", strconv.Itoa(part), "whole", strconv.Itoa(whole))
	}

	addRow("changes.placed", func(s care.Summary) string { return outOf(s.Placed, s.Visits) })
	addRow("table.nurses", func(s care.Summary) string { return strconv.Itoa(s.Nurses) })
	addRow("changes.on_call", func(s care.Summary) string { return strconv.Itoa(s.OnCall) })
	addRow("sheet.driving", func(s care.Summary) string { return l.Minutes(s.Driving) })
	if slices.ContainsFunc(plans, func(s care.Summary) bool { return s.FollowUps > 0 }) {
		addRow("changes.own_nurse", func(s care.Summary) string { return outOf(s.WithOwnNurse, s.FollowUps) })
	}
	if slices.ContainsFunc(plans, func(s care.Summary) bool { return s.Overtime > 0 }) {
		addRow("column.overtime", func(s care.Summary) string { return l.Minutes(s.Overtime) })
	}
	if inDetail {
		addRow("compare.loads", func(s care.Summary) string {
			return l.Percent(s.Lightest) + " – " + l.Percent(s.Heaviest)
		})
		addRow("compare.out_of_sector", func(s care.Summary) string { return strconv.Itoa(s.OutOfSector) })
	}
	if slices.ContainsFunc(plans, func(s care.Summary) bool { return s.Draws > 0 }) {
		addRow("compare.late_samples", func(s care.Summary) string {
			return l.T("compare.on_average", "number", l.Number(s.Outlook.MeanLate, 1))
		})
	}
	addRow("changes.breaches", func(s care.Summary) string { return strconv.Itoa(s.Breaches) })
	return rows
}

// ImportedPlanName is the heading for the plan that came with a list. If the list gave no order of visits, the heading
// says that the plan is shown in its best order.
func ImportedPlanName(l *i18n.Language, imported *care.Plan) string {
	if imported.Unordered {
		return l.T("compare.hers_ordered")
	}
	return l.T("compare.hers")
}
