package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// report gathers what a command writes: every run, the tables, and the plot.
type report struct {
	results []result
	tables  strings.Builder
	plot    gapPlot
}

// column is a column of a table. cell sums up the results of one algorithm.
type column struct {
	heading string
	cell    func([]result) string
}

func meanColumn(heading, format string, value func(result) float64) column {
	cell := func(results []result) string { return fmt.Sprintf(format, mean(results, value)) }
	return column{heading: heading, cell: cell}
}

func maxColumn(heading, format string, value func(result) float64) column {
	cell := func(results []result) string {
		highest := value(results[0])
		for _, r := range results {
			highest = max(highest, value(r))
		}
		return fmt.Sprintf(format, highest)
	}
	return column{heading: heading, cell: cell}
}

func countColumn(heading string, matches func(result) bool) column {
	cell := func(results []result) string {
		count := 0
		for _, r := range results {
			if matches(r) {
				count++
			}
		}
		return fmt.Sprintf("%d of %d", count, len(results))
	}
	return column{heading: heading, cell: cell}
}

// addTable records the results of an experiment, and writes their Markdown table with a row for each algorithm.
func (r *report) addTable(title string, results []result, columns []column) {
	r.results = append(r.results, results...)

	headings := []string{"method"}
	for _, c := range columns {
		headings = append(headings, c.heading)
	}
	r.addHeadings(title, headings...)

	for _, group := range groupByAlgorithm(results) {
		cells := []string{group[0].algorithm.name}
		for _, c := range columns {
			cells = append(cells, c.cell(group))
		}
		r.addRow(cells)
	}
}

// addHeadings starts a table.
func (r *report) addHeadings(title string, headings ...string) {
	fmt.Fprintf(&r.tables, "\n### %s\n\n", title)
	r.addRow(headings)
	r.addRow(slices.Repeat([]string{"---"}, len(headings)))
}

func (r *report) addRow(cells []string) {
	fmt.Fprintf(&r.tables, "| %s |\n", strings.Join(cells, " | "))
}

// save writes name.csv, name.md and, if anything is plotted, name.svg.
func (r *report) save(folder, name, plotTitle string) error {
	path := filepath.Join(folder, name)
	return errors.Join(
		r.saveRuns(path+".csv"),
		r.saveTables(path+".md"),
		r.plot.save(path+".svg", plotTitle),
	)
}

func (r *report) saveRuns(path string) error {
	rows := [][]string{{
		"experiment", "problem", "method", "seed", "cost", "best", "nurses", "without_own_nurse", "unserved", "seconds",
	}}
	for _, run := range r.results {
		rows = append(rows, []string{
			run.experiment,
			run.instance.problem.Name,
			run.algorithm.name,
			fmt.Sprint(run.seed),
			fmt.Sprint(run.score.cost),
			fmt.Sprint(run.instance.best.cost),
			fmt.Sprint(run.score.nurses),
			fmt.Sprint(run.withoutOwnNurse),
			fmt.Sprint(run.score.unserved),
			fmt.Sprint(run.seconds()),
		})
	}

	var text bytes.Buffer
	if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
		return err
	}
	return os.WriteFile(path, text.Bytes(), 0o644)
}

func (r *report) saveTables(path string) error {
	platform := runtime.GOOS + "/" + runtime.GOARCH
	machine := fmt.Sprintf("%s on %s, %d cores.\n", runtime.Version(), platform, runtime.NumCPU())
	return os.WriteFile(path, []byte(machine+r.tables.String()), 0o644)
}
