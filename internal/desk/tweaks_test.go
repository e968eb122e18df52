package desk_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/planning"
	"tournee/solver"
	"tournee/solver/model"
)

const date = clinics.Date

// tweaker does at random what a head nurse can do to a plan.
type tweaker struct {
	*office
	random *rand.Rand
	met    map[string]int
}

func smallOffice(t *testing.T) *office {
	list := clinics.SampleList()
	list.Visits = list.Visits[:30]
	list.Nurses = list.Nurses[:6]
	clinic := clinics.Of(list)
	clinic.Edit(func(e *care.Edit) {
		n := e.Clinic.NurseList()[0]
		n.Home = list.Visits[0].Home
		n.StartsAtHome = true
		n.EndsAtHome = true
		n.MaxLoad = 12
		e.PutNurse(n)
	})
	return newOffice(t, clinic, nil)
}

func (k tweaker) visit() care.VisitID { return k.Day().Visits[k.random.IntN(len(k.Day().Visits))].ID }
func (k tweaker) nurse() care.NurseID { return k.Clinic().NurseList()[k.random.IntN(6)].ID }

func (k tweaker) tweak() {
	visit := k.visit()
	other := k.visit()
	nurse := k.nurse()
	board := k.Board()
	switch k.random.IntN(18) {
	case 0, 1, 2:
		k.moveAsOffered(visit)
	case 3:
		k.do(func(e *care.Edit) { e.MoveVisit(date, visit, care.InsertionPoint{Nurse: nurse, Before: other}) })
	case 4:
		k.do(func(e *care.Edit) { e.SwapVisits(date, visit, other) })
	case 5:
		k.do(func(e *care.Edit) { e.TakeOff(date, visit) })
	case 6:
		k.do(func(e *care.Edit) { e.GiveTour(date, nurse, k.nurse()) })
	case 7:
		k.do(func(e *care.Edit) { e.Lock(date, nurse, !slices.Contains(k.Day().Locked, nurse)) })
	case 8:
		k.do(func(e *care.Edit) { e.FixTime(date, visit, care.At(8, k.random.IntN(200))) })
	case 9:
		k.do(func(e *care.Edit) { e.CancelVisits(date, k.random.IntN(2) == 0, visit) })
	case 10:
		k.do(func(e *care.Edit) {
			e.AddVisit(date, e.Clinic.PatientList()[0].ID, care.Task{Duration: 15, Blood: true, Window: care.AnyTime})
		})
	case 11:
		k.do(func(e *care.Edit) { e.SetNow(board, max(board.Now, care.At(7, 50))+care.Clock(k.random.IntN(70))) })
		if changes := k.Board().DiffFrom(board); len(changes.Moves) > 0 {
			k.t.Fatalf("telling the time moved %+v", changes.Moves)
		}
	case 13:
		k.adopt(planning.WithoutNurse(board, nurse))
	case 14:
		for _, u := range board.Unplaced[:min(len(board.Unplaced), 1)] {
			if all := planning.Remedies(k.Clinic(), k.DayModel(), u.Visit.ID); len(all) > 0 {
				remedy := all[k.random.IntN(len(all))]
				k.do(remedy.Apply)
				if _, left := k.Board().UnplacedVisit(u.Visit.ID); left {
					k.t.Fatalf("%s does not help", remedy.Kind)
				}
			}
		}
	case 12:
		if k.random.IntN(2) == 0 {
			k.do(func(e *care.Edit) { e.MarkAbsent(date, nurse, k.random.IntN(2) == 0) })
		}
	default:
		k.replan(solver.Keep(k.random.IntN(3)))
	}
}

// moveAsOffered holds what the drag promises against what the move does.
func (k tweaker) moveAsOffered(visit care.VisitID) {
	offers := k.DayModel().InsertionOptions(visit)
	if len(offers) == 0 {
		return
	}
	offer := offers[k.random.IntN(len(offers))]
	k.do(func(e *care.Edit) { e.MoveVisit(date, visit, offer.InsertionPoint) })
	tour, _ := k.Board().Tour(offer.Nurse)
	if i, placed := tour.StopOf(visit); !placed || tour.Stops[i].Start != offer.Start || !slices.Equal(tour.Breaches, offer.Tour.Breaches) || tour.Stops[i].Detail.Visit.Pin != offer.Nurse {
		k.t.Fatalf("offered %+v\ngot %+v", offer, tour)
	}
}

func (k tweaker) adopt(question planning.Scenario) {
	if _, err := k.DayModel().Problem(); err != nil || !k.Board().Planned {
		return
	}
	answer := k.ask(question)
	fixture.OK(k.t, k.Do(answer.Adopt))
	if c := k.Board().DiffFrom(answer.Board); len(c.Moves)+len(c.Retimed) > 0 || c.Before != c.After {
		k.t.Fatalf("the adopted plan differs from the answer: %+v", c)
	}
}

func visitsOf(tour care.Tour, keep func(care.Stop) bool) (ids []care.VisitID) {
	for _, s := range tour.Stops {
		if s.Kind == care.AtVisit && keep(s) {
			ids = append(ids, s.Detail.Visit.ID)
		}
	}
	return ids
}

func (k tweaker) replan(keep solver.Keep) {
	before := k.Board()
	every := func(care.Stop) bool { return true }
	if k.Plan(k.t.Context(), solver.Options{Iterations: 60, Workers: 1, Keep: keep}, func(err error) { k.outcome = err }) != nil {
		return // nobody is left
	}
	fixture.OK(k.t, k.finish())
	after := k.Board()
	if before.Summary().Breaches == 0 && after.Cost.Total() > before.Cost.Total() {
		k.t.Fatalf("keep %d: a legal plan of %d became one of %d", keep, before.Cost.Total(), after.Cost.Total())
	}
	for _, old := range before.Tours {
		tour, _ := after.Tour(old.Nurse.ID)
		begun := slices.DeleteFunc(slices.Clone(old.Stops), func(s care.Stop) bool { return !s.Begun })
		for i, stop := range begun {
			// Her return becomes a call at the clinic if she goes out again.
			stop.Kind = tour.Stops[i].Kind
			if !reflect.DeepEqual(stop, tour.Stops[i]) {
				k.t.Fatalf("keep %d changed what had begun: %+v", keep, stop)
			}
			k.met["begun"]++
		}
		was := visitsOf(old, every)
		if kept := visitsOf(tour, func(s care.Stop) bool { return old.Locked || slices.Contains(was, s.Detail.Visit.ID) }); old.Locked || keep == solver.KeepTours {
			k.met["kept tour"]++
			if !slices.Equal(kept, was) {
				k.t.Fatalf("keep %d: tour %v became %v", keep, was, kept)
			}
		}
	}
	for _, tour := range after.Tours {
		for _, s := range tour.Stops {
			if v := s.Detail.Visit; !tour.Locked && keep != solver.KeepTours && !s.Begun && v.Pin+care.NurseID(v.Fixed) != 0 {
				k.met["pin"]++
				if v.Pin != 0 && v.Pin != tour.Nurse.ID || v.Fixed != 0 && v.Fixed != s.Start {
					k.t.Fatalf("keep %d: %+v is with %d at %s", keep, v, tour.Nurse.ID, s.Start)
				}
			}
		}
	}
	for _, u := range after.Unplaced {
		named := slices.ContainsFunc(after.DiffFrom(before).BrokenPins, func(other care.Unplaced) bool { return other.Visit.ID == u.Visit.ID })
		if old, _ := before.Detail(u.Visit.ID); u.Visit.Pin != old.Visit.Pin || u.Visit.Pin != 0 && !named {
			k.t.Fatalf("keep %d dropped a pin in silence: %+v", keep, u)
		}
	}
}

func (k tweaker) holdsEveryVisitOnce() {
	var shown, due []care.VisitID
	for _, tour := range k.Board().Tours {
		shown = append(shown, visitsOf(tour, func(care.Stop) bool { return true })...)
	}
	for _, u := range k.Board().Unplaced {
		shown = append(shown, u.Visit.ID)
	}
	for _, v := range k.Day().Due() {
		due = append(due, v.ID)
	}
	slices.Sort(shown)
	if !slices.Equal(shown, due) {
		k.t.Fatalf("shown %v\ndue %v", shown, due)
	}
}

// showsTheModelsBreaches checks the times that the board shows, as a plan file would have them.
func (k tweaker) showsTheModelsBreaches() {
	problem, err := k.DayModel().Problem()
	if err != nil {
		return
	}
	var plan model.Plan
	var shown, found []string
	for _, tour := range k.Board().Tours {
		ahead := slices.IndexFunc(tour.Stops, func(s care.Stop) bool { return !s.Begun })
		if ahead < 0 {
			continue
		}
		timed := model.Tour{Nurse: model.NurseID(fmt.Sprint("N", tour.Nurse.ID)), Leave: model.Time(tour.Stops[ahead].Depart) * 60, Back: model.Time(tour.Back()) * 60}
		for _, s := range tour.Stops[ahead : len(tour.Stops)-1] {
			timed.Stops = append(timed.Stops, model.Stop{Visit: model.VisitID(fmt.Sprint("V", s.Detail.Visit.ID)), Dropoff: s.Kind != care.AtVisit, Start: model.Time(s.Start) * 60})
		}
		plan.Tours = append(plan.Tours, timed)
		for _, b := range tour.Breaches {
			if b.Stop == model.NoStop || b.Stop >= ahead {
				shown = append(shown, fmt.Sprint(timed.Nurse, b.Rule, max(b.Stop-ahead, -1), b.By))
			}
		}
	}
	for _, b := range fixture.Must(model.NewRules(problem)).Check(plan).Breaches {
		if b.Nurse != "" && b.Rule != model.TourMissing {
			found = append(found, fmt.Sprint(b.Nurse, b.Rule, b.Stop, b.By/60))
		}
	}
	k.met["breach"] += len(found)
	if !slices.Equal(shown, found) {
		k.t.Fatalf("shown %v\nthe model finds %v", shown, found)
	}
}

func TestRandomSequencesOfCommands(t *testing.T) {
	rounds := 40
	met := map[string]int{}
	if testing.Short() {
		rounds = 6
	}
	for round := range rounds {
		k := tweaker{smallOffice(t), rand.New(rand.NewPCG(uint64(round), 1)), met}
		first := clinics.Dump(k.Clinic())
		if round%4 != 0 {
			k.replan(solver.KeepNothing)
		}
		for range 35 {
			k.tweak()
			k.holdsEveryVisitOnce()
			k.showsTheModelsBreaches()
		}
		last := clinics.Dump(k.Clinic())
		board := k.Board()
		for k.NextUndo() != "" {
			fixture.OK(t, k.Undo())
		}
		if clinics.Dump(k.Clinic()) != first {
			t.Fatalf("round %d: undoing all does not give the first state", round)
		}
		for k.NextRedo() != "" {
			fixture.OK(t, k.Redo())
		}
		if clinics.Dump(k.Clinic()) != last || !reflect.DeepEqual(k.Board(), board) {
			t.Fatalf("round %d: redoing all does not give the last state", round)
		}
	}
	if min(met["begun"], met["kept tour"], met["pin"], met["breach"]) < rounds {
		t.Errorf("too few of some case: %v", met)
	}
}

func (o *office) ask(question planning.Scenario) (answer desk.Answer) {
	fixture.OK(o.t, o.Ask(o.t.Context(), solver.Options{Iterations: 200, Workers: 1}, question, func(a desk.Answer, err error) { answer, o.outcome = a, err }))
	fixture.OK(o.t, o.finish())
	return answer
}

func TestAQuestionChangesNothingUntilItsAnswerIsAdopted(t *testing.T) {
	list := clinics.SampleList()
	list.Nurses = list.Nurses[5:]
	clinic := clinics.Of(list)
	board := clinics.Planned(clinic)
	o := newOffice(t, clinic, nil)
	want := clinics.Dump(clinic)
	spared := board.Tours[len(board.Tours)-1].Nurse
	answer := o.ask(planning.WithoutNurse(board, spared.ID))
	if c := answer.Changes; !spared.OnCall || c.After.OnCall != c.Before.OnCall-1 || len(c.Moves) == 0 || clinics.Dump(clinic) != want {
		t.Fatalf("%+v, or the clinic changed", c)
	}
	fixture.OK(t, o.Do(answer.Adopt))
	if _, out := o.Board().Tour(spared.ID); out || o.Board().Summary() != answer.Changes.After || !clinic.Attendance(spared, o.Day()).Working {
		t.Errorf("adopted %+v", o.Board().Summary())
	}
}

// BenchmarkTweaks times the sample day, from the command or the question to what the window shows.
func BenchmarkTweaks(b *testing.B) {
	clinic := clinics.Of(clinics.SampleList())
	board := clinics.Planned(clinic)
	o := newOffice(b, clinic, nil)
	visit := board.Tours[0].Stops[0].Detail.Visit.ID
	b.Run("move", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			o.do(func(e *care.Edit) { e.MoveVisit(date, visit, care.InsertionPoint{Nurse: board.Tours[1+i%2].Nurse.ID}) })
		}
	})
	b.Run("who-could-take-it", func(b *testing.B) {
		for b.Loop() {
			o.DayModel().InsertionOptions(visit)
		}
	})
	b.Run("mend", func(b *testing.B) {
		for b.Loop() {
			o.do(func(e *care.Edit) { e.MarkAbsent(date, board.Tours[3].Nurse.ID, false) })
			o.start(solver.Options{Keep: solver.KeepNurses})
			fixture.OK(b, errors.Join(o.finish(), o.Undo(), o.Undo()))
		}
	})
}
