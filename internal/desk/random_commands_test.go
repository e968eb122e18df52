package desk_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/planning"
	"tournee/solver"
	"tournee/solver/model"
)

// caseCounts counts the cases that a random test has met, so that it cannot pass by meeting none.
type caseCounts map[string]int

func (c caseCounts) checkAtLeast(t *testing.T, least int, names ...string) {
	t.Helper()
	t.Log("cases:", c)
	for _, name := range names {
		if c[name] < least {
			t.Errorf("met %d cases of %q; want at least %d", c[name], name, least)
		}
	}
}

// pick returns a random element.
func pick[T any](random *rand.Rand, all []T) T { return all[random.IntN(len(all))] }

// commandFuzzer does at random what the user can do to one day's plan, and checks the outcome.
type commandFuzzer struct {
	*testDesk
	random *rand.Rand
	cases  caseCounts
}

func TestRandomCommandsKeepThePlanConsistent(t *testing.T) {
	seeds := 24
	if testing.Short() {
		seeds = 4
	}
	cases := caseCounts{}
	ran := 0
	for seed := range seeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			ran++
			f := commandFuzzer{testDesk: smallDesk(t), random: rand.New(rand.NewPCG(uint64(seed), 1)), cases: cases}
			if seed%2 == 1 {
				f = f.withWholeDay()
			}
			initial := f.dump()
			if seed%8 > 1 {
				f.replan(solver.KeepNothing)
			}
			for range 35 {
				f.randomCommand()
				f.checkEachVisitShownOnce()
				f.checkBreachesMatchModel()
				f.checkWholeDayRules()
			}
			f.checkUndoAndRedoAll(initial)
		})
	}
	// A single seed, chosen with -run, need not meet every case.
	if ran == seeds {
		cases.checkAtLeast(t, seeds, "begun stop", "kept tour", "pin", "breach", "pair", "gap", "meeting", "split")
	}
}

func (f commandFuzzer) randomVisit() care.VisitID {
	visit := pick(f.random, f.Day().Visits)
	if visit.Second.Needed && f.randomBool() {
		return visit.ID.OtherPart()
	}
	return visit.ID
}

func (f commandFuzzer) randomNurse() care.NurseID { return pick(f.random, f.Clinic().NurseList()).ID }
func (f commandFuzzer) randomBool() bool          { return f.random.IntN(2) == 0 }

func (f commandFuzzer) randomCommand() {
	visit := f.randomVisit()
	other := f.randomVisit()
	nurse := f.randomNurse()
	switch f.random.IntN(18) {
	case 0, 1, 2:
		f.moveAsOffered(visit)
	case 3:
		f.do(func(e *care.Edit) { e.MoveVisit(date, visit, care.InsertionPoint{Nurse: nurse, Before: other}) })
	case 4:
		f.do(func(e *care.Edit) { e.SwapVisits(date, visit, other) })
	case 5:
		f.do(func(e *care.Edit) { e.TakeOff(date, visit) })
	case 6:
		f.do(func(e *care.Edit) { e.GiveTour(date, nurse, f.randomNurse()) })
	case 7:
		f.do(func(e *care.Edit) { e.Lock(date, nurse, !slices.Contains(f.Day().Locked, nurse)) })
	case 8:
		f.do(func(e *care.Edit) { e.FixTime(date, visit, care.At(8, f.random.IntN(200))) })
	case 9:
		f.do(func(e *care.Edit) { e.CancelVisits(date, f.randomBool(), visit) })
	case 10:
		draw := care.Task{Duration: 15, Blood: true, Window: care.AnyTime}
		f.do(func(e *care.Edit) { e.AddVisit(date, e.Clinic.PatientList()[0].ID, draw) })
	case 11:
		f.advanceTime()
	case 12:
		if f.randomBool() {
			f.do(func(e *care.Edit) { e.MarkAbsent(date, nurse, f.randomBool()) })
		}
	case 13:
		f.adoptAnswer(planning.WithoutNurse(f.Board(), nurse))
	case 14:
		f.applyRemedy()
	default:
		f.replan(solver.Keep(f.random.IntN(3)))
	}
}

// moveAsOffered checks that a move does what its insertion option promised.
func (f commandFuzzer) moveAsOffered(visit care.VisitID) {
	options := f.DayModel().InsertionOptions(visit)
	if len(options) == 0 {
		return
	}
	option := pick(f.random, options)

	f.do(func(e *care.Edit) { e.MoveVisit(date, visit, option.InsertionPoint) })

	tour, _ := f.Board().Tour(option.Nurse)
	i, placed := tour.StopOf(visit)
	if !placed {
		f.t.Fatalf("visit %d is not with nurse %d; want it moved there", visit, option.Nurse)
	}
	if got := tour.Stops[i].Start; got != option.Start {
		f.t.Fatalf("the moved visit starts at %s; want the offered %s", got, option.Start)
	}
	if got := tour.Stops[i].Detail.Visit.Pin; got != option.Nurse {
		f.t.Fatalf("the moved visit is pinned to nurse %d; want %d", got, option.Nurse)
	}
	if option.NeedsPartner {
		// The option says so in its own way.
		isAlone := func(b care.Breach) bool { return b.Rule == model.MadeAlone && b.Stop == i }
		tour.Breaches = slices.DeleteFunc(slices.Clone(tour.Breaches), isAlone)
	}
	if !slices.Equal(tour.Breaches, option.Tour.Breaches) {
		f.t.Fatalf("the tour has the breaches %+v; want the offered %+v", tour.Breaches, option.Tour.Breaches)
	}
}

// advanceTime tells the day what time it is, which must move no visit.
func (f commandFuzzer) advanceTime() {
	before := f.Board()
	now := max(before.Now, care.At(7, 50)) + care.Clock(f.random.IntN(70))

	f.do(func(e *care.Edit) { e.SetNow(before, now) })

	if moves := f.Board().DiffFrom(before).Moves; len(moves) > 0 {
		f.t.Fatalf("setting the time makes the moves %+v; want none", moves)
	}
}

// adoptAnswer checks that the adopted plan is the one that the answer showed.
func (f commandFuzzer) adoptAnswer(scenario planning.Scenario) {
	if _, err := f.DayModel().Problem(); err != nil || !f.Board().Planned {
		return
	}
	answer := f.ask(scenario)

	fixture.OK(f.t, f.Do(answer.Adopt))

	diff := f.Board().DiffFrom(answer.Board)
	if changed := slices.Concat(diff.Moves, diff.Retimed); len(changed) > 0 {
		f.t.Fatalf("the adopted plan differs from the answer by %+v; want no difference", changed)
	}
	if diff.After != diff.Before {
		f.t.Fatalf("the adopted plan has %+v; want the answer's %+v", diff.After, diff.Before)
	}
}

// applyRemedy checks that a remedy places the first unplaced visit.
func (f commandFuzzer) applyRemedy() {
	if len(f.Board().Unplaced) == 0 {
		return
	}
	visit := f.Board().Unplaced[0].Visit.ID
	remedies := planning.Remedies(f.Clinic(), f.DayModel(), visit)
	if len(remedies) == 0 {
		return
	}
	remedy := pick(f.random, remedies)

	f.do(remedy.Apply)

	if _, unplaced := f.Board().UnplacedVisit(visit); unplaced {
		f.t.Fatalf("after the remedy %q, visit %d is unplaced; want it placed", remedy.Kind, visit)
	}
}

// replan checks what a search must keep of the plan before it.
func (f commandFuzzer) replan(keep solver.Keep) {
	before := f.Board()
	planned := f.planIfPossible(solver.Options{Iterations: 60, Workers: 1, Keep: keep})
	if !planned {
		return
	}
	after := f.Board()

	// To place one more visit, a search takes any risk.
	got, most := after.Cost.Total(), before.Cost.Total()
	if after.Cost.Unserved == before.Cost.Unserved {
		got += after.Risk
		most += before.Risk
	}
	if before.Summary().Breaches == 0 && got > most {
		f.t.Fatalf("keep %d: the plan costs %d; want at most the %d of the legal plan before", keep, got, most)
	}
	for _, old := range before.Tours {
		tour, _ := after.Tour(old.Nurse.ID)
		f.checkBegunStopsKept(keep, old, tour)
		if old.Locked || keep == solver.KeepTours {
			f.checkOrderKept(keep, old, tour)
		}
	}
	for _, tour := range after.Tours {
		if !tour.Locked && keep != solver.KeepTours {
			f.checkPinsHold(keep, tour)
		}
	}
	f.checkBrokenPinsReported(keep, before, after)
}

func (f commandFuzzer) checkBegunStopsKept(keep solver.Keep, old, tour care.Tour) {
	begun := slices.DeleteFunc(slices.Clone(old.Stops), func(s care.Stop) bool { return !s.Begun })
	for i, want := range begun {
		got := tour.Stops[i]
		// A return to the clinic becomes a drop-off, or the end of a round, if the nurse goes out again.
		want.Kind = got.Kind
		want.End = got.End
		// The other nurse of a visit may still change.
		want.Detail.Partner = got.Detail.Partner
		want.Detail.Previous = got.Detail.Previous
		if !reflect.DeepEqual(got, want) {
			f.t.Fatalf("keep %d: a stop that had begun is\n%+v\nwant it as it was\n%+v", keep, got, want)
		}
		f.cases["begun stop"]++
	}
}

// checkOrderKept allows new visits between the old ones, unless the tour is locked.
func (f commandFuzzer) checkOrderKept(keep solver.Keep, old, tour care.Tour) {
	f.cases["kept tour"]++
	want := visitsOf(old)
	got := visitsOf(tour)
	if !old.Locked {
		got = slices.DeleteFunc(got, func(id care.VisitID) bool { return !slices.Contains(want, id) })
	}
	if !slices.Equal(got, want) {
		f.t.Fatalf("keep %d: nurse %d has the visits %v; want still %v", keep, old.Nurse.ID, got, want)
	}
}

// checkPinsHold checks the pins and the fixed times of the visits that have not begun.
func (f commandFuzzer) checkPinsHold(keep solver.Keep, tour care.Tour) {
	for _, stop := range tour.Stops {
		visit := stop.Detail.Visit
		if stop.Begun || visit.Pin == 0 && visit.Fixed == 0 {
			continue
		}
		f.cases["pin"]++
		if visit.Pin != 0 && visit.Pin != tour.Nurse.ID {
			f.t.Fatalf("keep %d: visit %d is with nurse %d; want its pin, %d", keep, visit.ID, tour.Nurse.ID, visit.Pin)
		}
		if visit.Fixed != 0 && visit.Fixed != stop.Start && !f.Day().AnyPartHasBegun(visit.ID) {
			f.t.Fatalf("keep %d: visit %d starts at %s; want its fixed %s", keep, visit.ID, stop.Start, visit.Fixed)
		}
	}
}

// checkBrokenPinsReported checks that an unplaced visit keeps its pin, and that the user is told.
func (f commandFuzzer) checkBrokenPinsReported(keep solver.Keep, before, after *care.Board) {
	broken := after.DiffFrom(before).BrokenPins
	for _, unplaced := range after.Unplaced {
		visit := unplaced.Visit
		if old, _ := before.Detail(visit.ID); visit.Pin != old.Visit.Pin {
			f.t.Fatalf("keep %d: visit %d is pinned to %d; want still %d", keep, visit.ID, visit.Pin, old.Visit.Pin)
		}
		reported := slices.ContainsFunc(broken, func(u care.Unplaced) bool { return u.Visit.ID == visit.ID })
		if visit.Pin != 0 && !reported {
			f.t.Fatalf("keep %d: visit %d is pinned and unplaced; want it among the broken pins", keep, visit.ID)
		}
	}
}

func visitsOf(tour care.Tour) []care.VisitID {
	var ids []care.VisitID
	for _, stop := range tour.Stops {
		if stop.Kind == care.AtVisit {
			ids = append(ids, stop.Detail.Visit.ID)
		}
	}
	return ids
}

func (f commandFuzzer) checkEachVisitShownOnce() {
	var shown, due []care.VisitID
	for _, tour := range f.Board().Tours {
		shown = append(shown, visitsOf(tour)...)
	}
	for _, unplaced := range f.Board().Unplaced {
		shown = append(shown, unplaced.Visit.ID)
	}
	for _, visit := range f.Day().DueParts() {
		// A visit that has neither nurse is listed once.
		_, lacksFirst := f.Board().UnplacedVisit(visit.ID.OtherPart())
		if !visit.ID.IsSecond() || !lacksFirst || slices.Contains(shown, visit.ID) {
			due = append(due, visit.ID)
		}
	}

	slices.Sort(due)
	slices.Sort(shown)
	if !slices.Equal(shown, due) {
		f.t.Fatalf("the board shows the visits\n%v\nwant those that are due\n%v", shown, due)
	}
}

// breach is what the board and the model both say of a broken rule. Its stop counts from the first that has not begun.
type breach struct {
	nurse model.NurseID
	rule  model.Rule
	stop  int
	by    care.Minutes
}

// checkBreachesMatchModel has the model check the times that the board shows, as a plan file would hold them.
func (f commandFuzzer) checkBreachesMatchModel() {
	problem, err := f.DayModel().Problem()
	if err != nil {
		return
	}

	var plan model.Plan
	var shown []breach
	for _, tour := range f.Board().Tours {
		begun := slices.IndexFunc(tour.Stops, func(s care.Stop) bool { return !s.Begun })
		if begun < 0 {
			continue
		}
		timed := restOfTour(problem, tour, begun)
		plan.Tours = append(plan.Tours, timed)
		for _, b := range tour.Breaches {
			if b.Stop == model.NoStop || b.Stop >= begun {
				stop := model.NoStop
				if b.Stop != model.NoStop {
					stop = len(slices.DeleteFunc(slices.Clone(tour.Stops[begun:b.Stop]), isTakenTime))
				}
				shown = append(shown, breach{nurse: timed.Nurse, rule: b.Rule, stop: stop, by: b.By})
			}
		}
	}

	var want []breach
	for _, b := range fixture.Must(model.NewRules(problem)).Check(plan).Breaches {
		if b.Nurse != "" && b.Rule != model.TourMissing {
			want = append(want, breach{nurse: b.Nurse, rule: b.Rule, stop: b.Stop, by: care.Minutes(b.By / 60)})
		}
	}
	f.cases["breach"] += len(want)
	// The problem knows a link to a visit that has begun only as a window, or as nurses to avoid.
	mayBeRenamed := len(f.Day().Begun) > 0 && slices.ContainsFunc(want, func(b breach) bool {
		return b.rule == model.AfterWindow || b.rule == model.NurseAvoided
	})
	byStop := func(a, b breach) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) }
	slices.SortFunc(shown, byStop)
	slices.SortFunc(want, byStop)
	if !slices.Equal(shown, want) && (!mayBeRenamed || len(shown) == 0 || len(shown) > len(want)) {
		f.t.Fatalf("the board shows the breaches\n%+v\nwant the model's\n%+v", shown, want)
	}
}

// restOfTour is modelTour, except that a nurse between two rounds starts with what is left of her time off.
func restOfTour(problem *model.Problem, tour care.Tour, begun int) model.Tour {
	timed := modelTour(tour, begun)
	if begun > 0 && tour.Stops[begun-1].Kind == care.AtSplit {
		isHers := func(n model.Nurse) bool { return n.ID == timed.Nurse }
		timed.Leave = problem.Nurses[slices.IndexFunc(problem.Nurses, isHers)].Shift.From
	}
	return timed
}

// modelTour converts a tour of the board, less its first stops, which have begun.
func modelTour(tour care.Tour, begun int) model.Tour {
	seconds := func(c care.Clock) model.Time { return model.Time(c) * 60 }
	timed := model.Tour{
		Nurse: model.NurseID(fmt.Sprint("N", tour.Nurse.ID)),
		Leave: seconds(tour.Stops[begun].Depart),
		Back:  seconds(tour.Back()),
	}
	for _, stop := range tour.Stops[begun : len(tour.Stops)-1] {
		if isTakenTime(stop) {
			continue
		}
		id := fmt.Sprint("V", stop.Detail.Visit.ID.Whole())
		if stop.Detail.Visit.ID.IsSecond() {
			id += "b"
		}
		timed.Stops = append(timed.Stops, model.Stop{
			Visit:   model.VisitID(id),
			Dropoff: stop.Kind != care.AtVisit,
			Start:   seconds(stop.Start),
		})
	}
	return timed
}

func (f commandFuzzer) checkUndoAndRedoAll(initial string) {
	final := f.dump()
	finalBoard := f.Board()

	for f.NextUndo() != "" {
		fixture.OK(f.t, f.Undo())
	}
	f.checkClinic("after undoing all", initial)

	for f.NextRedo() != "" {
		fixture.OK(f.t, f.Redo())
	}
	f.checkClinic("after redoing all", final)
	if !reflect.DeepEqual(f.Board(), finalBoard) {
		f.t.Errorf("redoing all shows %+v; want the last board, %+v", f.Board().Summary(), finalBoard.Summary())
	}
}
