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

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

// report is the tables, and the series of the plot.
type report struct {
	tables strings.Builder
	series []series
}

// series is a line of mean gaps against mean times.
type series struct {
	name   string
	points plotter.XYs
}

// figure is a column of a table.
type figure struct {
	heading string
	of      func([]result) string
}

func meanOf(heading, format string, of func(result) float64) figure {
	return figure{heading, func(results []result) string { return fmt.Sprintf(format, mean(results, of)) }}
}

func countOf(heading string, holds func(result) bool) figure {
	return figure{heading, func(results []result) string { return fmt.Sprint(count(results, holds), " of ", len(results)) }}
}

// table has a row for each entrant.
func (r *report) table(title string, results []result, figures ...figure) {
	head := "| method |"
	for _, f := range figures {
		head += " " + f.heading + " |"
	}
	r.tables.WriteString("\n### " + title + "\n\n" + head + "\n|" + strings.Repeat(" --- |", len(figures)+1) + "\n")
	for _, group := range byEntrant(results) {
		r.tables.WriteString("| " + group[0].entrant + " |")
		for _, f := range figures {
			r.tables.WriteString(" " + f.of(group) + " |")
		}
		r.tables.WriteString("\n")
	}
}

// mark adds the mean of some results to a series.
func (r *report) mark(name string, results []result) {
	i := slices.IndexFunc(r.series, func(s series) bool { return s.name == name })
	if i < 0 {
		i = len(r.series)
		r.series = append(r.series, series{name: name})
	}
	r.series[i].points = append(r.series[i].points, plotter.XY{X: mean(results, seconds), Y: mean(results, result.gap)})
}

func (b *bench) save(folder, name, title string) error {
	var runs bytes.Buffer
	rows := [][]string{{"experiment", "problem", "method", "seed", "cost", "best", "nurses", "without_own_nurse", "unserved", "seconds"}}
	for _, r := range b.results {
		rows = append(rows, append([]string{r.experiment, r.Name, r.entrant}, strings.Fields(fmt.Sprint(r.seed, r.cost, r.best, r.nurses, r.strangers, r.unserved, r.took.Seconds()))...))
	}
	path := filepath.Join(folder, name)
	head := fmt.Sprintf("%s on %s/%s, %d cores.\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	return errors.Join(csv.NewWriter(&runs).WriteAll(rows), os.WriteFile(path+".csv", runs.Bytes(), 0o644),
		os.WriteFile(path+".md", []byte(head+b.tables.String()), 0o644), b.plot(path+".svg", title))
}

func (r *report) plot(path, title string) error {
	p := plot.New()
	p.Title.Text = title
	p.X.Label.Text = "seconds"
	p.Y.Label.Text = "% over the best cost"
	p.X.Scale = plot.LogScale{}
	p.X.Tick.Marker = plot.LogTicks{Prec: -1}
	p.Legend.Top = true
	p.Add(plotter.NewGrid())
	for i, s := range r.series {
		line, points, err := plotter.NewLinePoints(s.points)
		if err != nil {
			return err
		}
		line.Color, points.Color, points.Shape, points.Radius = plotutil.DarkColors[i%len(plotutil.DarkColors)], plotutil.DarkColors[i%len(plotutil.DarkColors)], plotutil.Shape(i), 4
		p.Add(line, points)
		p.Legend.Add(s.name, points)
	}
	if len(r.series) == 0 {
		return nil
	}
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = p.X.Min/2, p.X.Max*2, min(p.Y.Min, 0), p.Y.Max*1.1
	return p.Save(17*vg.Centimeter, 10*vg.Centimeter, path)
}
