package desk

import (
	"context"
	"io"
	"slices"
	"time"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/planning"
	"tournee/solver"
	"tournee/solver/model"
)

// MostTrialDays is the number of days on which proposed sectors are tried.
const MostTrialDays = 3

// SectorTrial is what some days cost when they are planned again, under the present sectors and under others.
type SectorTrial struct {
	Days     int
	Old, New TrialTotals
}

// TrialTotals adds up the plans of a trial's days.
type TrialTotals struct {
	Tours, OutOfSector int
	Driving            care.Minutes
	cost               model.Cost
}

func (t *TrialTotals) add(board *care.Board) {
	summary := board.Summary()
	t.Tours += summary.Nurses
	t.OutOfSector += summary.OutOfSector
	t.Driving += summary.Driving
	t.cost += board.Cost.Total() + board.Risk
}

// DailyGain is what the new sectors save in a day, in minutes of driving. Short searches differ by about 1 %, so a
// smaller saving is no gain.
func (t SectorTrial) DailyGain() (gain care.Minutes, ok bool) {
	const secondsPerMinute = 60
	saved := t.Old.cost - t.New.cost
	if saved <= t.Old.cost/100 {
		return 0, false
	}
	return care.Minutes(saved) / secondsPerMinute / care.Minutes(t.Days), true
}

// TrySectors plans the first few of some days in the background, as they are and after redraw. There must be at least
// one. Nothing changes. finished is not called after a Stop, or if the user turns to another day.
func (d *Desk) TrySectors(
	ctx context.Context, options solver.Options, dates []care.Date, redraw func(*care.Edit),
	finished func(SectorTrial, error),
) error {
	const totalTime, leastTime = 5 * time.Second, 1500 * time.Millisecond

	var scenarios []planning.Scenario
	for _, date := range dates[:min(len(dates), MostTrialDays)] {
		scenarios = append(scenarios, planning.Replay(date, func(*care.Edit) {}), planning.Replay(date, redraw))
	}
	if options.Iterations == 0 {
		options.Time = max(totalTime/time.Duration(len(scenarios)), leastTime)
	}

	return d.Suppose(ctx, options, scenarios, func(answers []Answer, err error) {
		if err != nil {
			finished(SectorTrial{}, err)
			return
		}
		if d.stopped || len(answers) < len(scenarios) {
			return
		}
		var trial SectorTrial
		for pair := range slices.Chunk(answers, 2) {
			trial.Days++
			trial.Old.add(pair[0].Board)
			trial.New.add(pair[1].Board)
		}
		finished(trial, nil)
	})
}

// ImportSectors takes the outlines of a GeoJSON file, and says how many patients changed sector.
func (d *Desk) ImportSectors(path string) (moved int, err error) {
	var shapes []care.Shape
	err = readFrom(path, func(file *io.SectionReader) error {
		shapes, err = atlas.ReadShapes(file, d.clinic.Settings.Address.Position)
		return err
	})
	if err != nil {
		return 0, err
	}
	err = d.Do(Command{Name: "command.outline", Edit: func(e *care.Edit) { moved = e.ImportShapes(shapes) }})
	return moved, err
}

// SaveSectors writes the outlines as GeoJSON, under a name that is free.
func (d *Desk) SaveSectors(path string) (string, error) {
	path = FreeName(path, ".geojson")
	return path, writeFile(path, func(w io.Writer) error { return atlas.WriteShapes(w, d.clinic.Shapes()) })
}
