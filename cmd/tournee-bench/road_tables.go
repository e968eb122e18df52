package main

import (
	"fmt"
	"slices"
)

// roadColumn is a figure of each day. Its table ends with the mean over the days.
type roadColumn struct {
	heading, format string
	value           func(roadDay) float64
}

// percentOver is by how many percent a is more than b.
func percentOver(a, b float64) float64 { return 100 * (a/b - 1) }

var latenessColumns = []roadColumn{
	{"samples late without a price, %", "%.1f", func(d roadDay) float64 { return d.plain.late.Samples.LatePercent }},
	{"with it", "%.2f", func(d roadDay) float64 { return d.priced.late.Samples.LatePercent }},
	{"visits late without a price, %", "%.1f", func(d roadDay) float64 { return d.plain.late.Windows.LatePercent }},
	{"with it", "%.2f", func(d roadDay) float64 { return d.priced.late.Windows.LatePercent }},
	{"cost, % more", "%+.2f", func(d roadDay) float64 {
		return percentOver(float64(d.priced.plan.Cost), float64(d.plain.plan.Cost))
	}},
	{"nurses more", "%+.2g", func(d roadDay) float64 {
		return float64(len(d.priced.plan.Tours) - len(d.plain.plan.Tours))
	}},
	{"visits more left out", "%.2g", func(d roadDay) float64 {
		return float64(len(d.priced.plan.Unserved) - len(d.plain.plan.Unserved))
	}},
	{"took, s", "%.1f", func(d roadDay) float64 { return d.priced.elapsed.Seconds() }},
}

var expectedCostColumns = []roadColumn{
	{"against the best margins", "%+.2f", func(d roadDay) float64 {
		return percentOver(d.priced.expectedCost(d.priced.late), d.withMargins.expectedCost(d.withMargins.lateByRule))
	}},
	{"the same, free to skip a cut-off", "%+.2f", func(d roadDay) float64 {
		return percentOver(d.priced.expectedCost(d.priced.late), d.withFreeMargins.expectedCost(d.withFreeMargins.late))
	}},
	{"against no price", "%+.1f", func(d roadDay) float64 {
		return percentOver(d.priced.expectedCost(d.priced.late), d.plain.expectedCost(d.plain.late))
	}},
	{"the same, at half the variation", "%+.1f", func(d roadDay) float64 {
		return percentOver(d.priced.expectedCost(d.priced.lateAtHalf), d.plain.expectedCost(d.plain.lateAtHalf))
	}},
	{"at one and a half times", "%+.1f", func(d roadDay) float64 {
		return percentOver(d.priced.expectedCost(d.priced.lateAtMore), d.plain.expectedCost(d.plain.lateAtMore))
	}},
}

func roadTables(days []roadDay) *report {
	out := new(report)
	out.addRoadTable("Plans without and with a price on lateness", days, latenessColumns)
	out.addRoadTable("The expected cost with a price, in % more", days, expectedCostColumns)
	return out
}

func (r *report) addRoadTable(title string, days []roadDay, columns []roadColumn) {
	headings := []string{"day"}
	for _, c := range columns {
		headings = append(headings, c.heading)
	}
	fmt.Fprintf(&r.tables, "\n### %s\n\n", title)
	r.addRow(headings)
	r.addRow(slices.Repeat([]string{"---"}, len(headings)))

	sums := make([]float64, len(columns))
	for _, day := range days {
		cells := []string{day.name}
		for i, c := range columns {
			sums[i] += c.value(day)
			cells = append(cells, fmt.Sprintf(c.format, c.value(day)))
		}
		r.addRow(cells)
	}

	means := []string{"mean"}
	for i, c := range columns {
		means = append(means, fmt.Sprintf(c.format, sums[i]/float64(len(days))))
	}
	r.addRow(means)
}
