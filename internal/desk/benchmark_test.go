package desk_test

import (
	"testing"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/solver"
)

// BenchmarkFirstPlan runs from "Plan the day" to a complete plan of the sample on the board.
func BenchmarkFirstPlan(b *testing.B) {
	for b.Loop() {
		// A testDesk would keep each round's clinic in memory until the cleanup.
		uiQueue := make(chan func(), 1000)
		env := desk.Env{OnUI: func(job func()) { uiQueue <- job }, Now: clinics.Now}
		d := fixture.Must(desk.New(clinics.Of(clinics.SampleList()), nil, date, env))

		fixture.OK(b, d.Plan(b.Context(), solver.Options{}, nil))
		for d.Board().Summary().Placed < sampleVisits {
			job := <-uiQueue
			job()
		}
		fixture.OK(b, d.Close())
	}
}

// BenchmarkCommands times the sample day, from the command or the question to what the window shows.
func BenchmarkCommands(b *testing.B) {
	clinic := clinics.Of(clinics.SampleList())
	board := clinics.Planned(clinic)
	d := newDesk(b, clinic, nil)
	visit := board.Tours[0].Stops[0].Detail.Visit.ID

	b.Run("move", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			to := care.InsertionPoint{Nurse: board.Tours[1+i%2].Nurse.ID}
			d.do(func(e *care.Edit) { e.MoveVisit(date, visit, to) })
		}
	})
	b.Run("who-could-take-it", func(b *testing.B) {
		for b.Loop() {
			d.DayModel().InsertionOptions(visit)
		}
	})
	b.Run("mend", func(b *testing.B) {
		for b.Loop() {
			d.do(func(e *care.Edit) { e.MarkAbsent(date, board.Tours[3].Nurse.ID, false) })
			d.plan(solver.Options{Keep: solver.KeepNurses})
			fixture.OK(b, d.Undo())
			fixture.OK(b, d.Undo())
		}
	})
}
