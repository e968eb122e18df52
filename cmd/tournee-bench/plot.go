package main

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

// gapPlot shows mean gaps against mean times.
type gapPlot struct {
	series []series
}

type series struct {
	name   string
	points plotter.XYs
}

// addPoint adds the mean of some results to the series of that name, which it starts if need be.
func (g *gapPlot) addPoint(name string, results []result) {
	i := slices.IndexFunc(g.series, func(s series) bool { return s.name == name })
	if i < 0 {
		i = len(g.series)
		g.series = append(g.series, series{name: name})
	}
	point := plotter.XY{X: mean(results, result.seconds), Y: mean(results, result.gap)}
	g.series[i].points = append(g.series[i].points, point)
}

// save writes nothing if there is no point.
func (g *gapPlot) save(path, title string) error {
	if len(g.series) == 0 {
		return nil
	}
	p := plot.New()
	p.Title.Text = title
	p.X.Label.Text = "seconds"
	p.Y.Label.Text = "% over the best cost"
	p.X.Scale = plot.LogScale{}
	p.X.Tick.Marker = plot.LogTicks{Prec: -1}
	p.Legend.Top = true
	p.Add(plotter.NewGrid())

	for i, s := range g.series {
		line, points, err := plotter.NewLinePoints(s.points)
		if err != nil {
			return err
		}
		colour := plotutil.DarkColors[i%len(plotutil.DarkColors)]
		line.Color = colour
		points.Color = colour
		points.Shape = plotutil.Shape(i)
		points.Radius = 4
		p.Add(line, points)
		p.Legend.Add(s.name, points)
	}

	// The axes get a margin around the points, and show a gap of 0.
	p.X.Min /= 2
	p.X.Max *= 2
	p.Y.Min = min(p.Y.Min, 0)
	p.Y.Max *= 1.1
	return p.Save(17*vg.Centimeter, 10*vg.Centimeter, path)
}
