package desk_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/routesheet"
	"tournee/solver"
)

// life runs a small clinic through some days at random. It keeps its own record of what each past day was, and of
// the paper that each nurse holds.
type life struct {
	*office
	random *rand.Rand
	today  care.Date
	hour   int
	past   map[care.Date]string
	// held is the text of the sheet that each nurse holds, by day.
	held map[care.Date]map[care.NurseID]string
	// printed holds the text of each tour that has been printed, by its day and JSON.
	printed map[string]string
	met     map[string]int
}

func pick[T any](l *life, all []T) T { return all[l.random.IntN(len(all))] }

func newLife(t *testing.T, seed int, met map[string]int) *life {
	list := clinics.SampleList()
	list.Visits = list.Visits[:18]
	list.Nurses = list.Nurses[:6]
	clinic := clinics.Of(list)
	clinic.Edit(func(e *care.Edit) {
		for _, v := range e.Clinic.Day(date).Visits {
			daily := care.Recurrence{Task: v.Task, Rule: care.RecurrenceRule{Every: 1, First: date + 1}}
			e.PutPatient(e.Clinic.Patients[v.Patient].WithRecurrence(daily))
		}
	})
	return &life{
		office: newOffice(t, clinic, nil), random: rand.New(rand.NewPCG(uint64(seed), 7)), today: date - 1, hour: 16,
		past: map[care.Date]string{}, held: map[care.Date]map[care.NurseID]string{}, met: met,
		printed: map[string]string{},
	}
}

// step does one thing, on a day that is not over.
func (l *life) step() {
	day := max(date, l.today+care.Date(l.random.IntN(2)))
	fixture.OK(l.t, l.GoTo(day))
	if l.Clinic().Over(day) {
		day++
		fixture.OK(l.t, l.GoTo(day))
	}
	if !l.Board().Planned {
		l.plan(solver.KeepNothing)
	}
	switch l.random.IntN(14) {
	case 12:
		if len(l.ToMend()) > 0 {
			l.mendAll()
		}
	case 13:
		l.importWeek()
	case 0:
		l.passTime()
	case 1, 2:
		l.changeClinic()
	case 3, 4:
		l.changeDay(day)
	case 5, 6, 7:
		l.moveAtThePriceOffered(day)
	case 8:
		l.plan(solver.KeepNurses)
	case 9:
		if replay := pick(l, []func() error{l.Undo, l.Undo, l.Redo}); replay() != nil {
			l.t.Fatal("Undo or Redo failed")
		}
	default:
		l.handOut(day)
	}
}

func (l *life) plan(keep solver.Keep) {
	options := solver.Options{Iterations: 40, Workers: 1, Keep: keep}
	if l.Plan(l.t.Context(), options, func(err error) { l.outcome = err }) == nil {
		fixture.OK(l.t, l.finish())
	}
}

// importWeek takes a list that says something new of yesterday, today and tomorrow.
func (l *life) importWeek() {
	list := "File no.,Name,Latitude,Longitude,Duration,Date\n"
	for day := l.today - 1; day <= l.today+1; day++ {
		list += fmt.Sprintf("9,Listed,46.91,-71.9,%d,%s\n", 5+l.random.IntN(20), max(day, date))
	}
	if dates := clinics.Read(list).List.Dates(0); len(dates) > 1 {
		fixture.Must(l.Import(clinics.Read(list), desk.Intake{Adding: true}))
	}
}

// passTime goes from 7:00 to 16:00, by when the shifts are over, or from there to the next morning. A day must end
// as it was shown, unless changes to it were pending.
func (l *life) passTime() {
	fixture.OK(l.t, l.GoTo(l.today))
	ending := l.today
	before := l.record(l.today)
	pending := l.PrintStatus().Pending
	defer func() {
		after := l.record(ending)
		if _, known := l.past[ending]; known || !l.Clinic().Over(ending) {
			return
		}
		if after != before && !pending {
			l.t.Fatalf("%s changed as it ended\nwas %s\nnow %s", ending, before, after)
		}
		l.past[ending] = after
	}()
	if l.hour == 16 {
		l.today, l.hour = l.today+1, 7
	} else {
		l.hour = 16
	}
	l.setClock(l.today, l.hour)
}

// record is what a day must keep: all that is shown of its plan, or else its visits.
func (l *life) record(day care.Date) string {
	shown := l.shown(day)
	if l.Clinic().Planned(day) {
		return shown
	}
	return string(fixture.Must(json.Marshal(l.Clinic().Day(day).Visits)))
}

func (l *life) changeClinic() {
	nurse := pick(l, l.Clinic().NurseList())
	patient := pick(l, l.Clinic().PatientList())
	settings := l.Clinic().Settings
	l.do(func(e *care.Edit) {
		switch l.random.IntN(11) {
		case 0:
			if len(e.Clinic.Nurses) > 4 {
				e.RemoveNurse(nurse.ID)
			}
		case 1:
			e.PutAbsence(nurse.ID, care.Absence{}, care.Absence{First: l.today - 3, Last: l.today + 1})
		case 2:
			settings.Driving.Parking = care.Minutes(l.random.IntN(6))
		case 3, 4:
			settings.WorkRules.Evenness = care.Evenness(l.random.IntN(4))
			settings.WorkRules.Overtime = care.Minutes(l.random.IntN(2) * 30)
		case 5:
			e.SetFollowUp(nurse.ID, patient.ID)
		case 6:
			patient.Phone = fmt.Sprint("555-", l.random.IntN(9999))
			e.PutPatient(patient)
		case 7:
			if len(patient.Recurring) == 0 {
				return
			}
			r := pick(l, patient.Recurring)
			r.Duration = r.Duration + 5
			r.Preferred = care.Hours{From: r.Window.From, To: r.Window.From + 1}
			r.Rule.First = 0
			e.PutPatient(patient.WithRecurrence(r))
		case 8:
			nurse.OnCall = !nurse.OnCall
			e.PutNurse(nurse)
		case 9:
			nurse.Sector = pick(l, e.Clinic.SectorList()).ID
			e.PutNurse(nurse)
		default:
			nurse.Hours = care.Hours{From: care.At(8, 15*l.random.IntN(3)), To: care.At(11+l.random.IntN(3), 0)}
			e.PutNurse(nurse)
		}
		e.PutSettings(settings)
	})
}

func (l *life) changeDay(day care.Date) {
	visit := pick(l, l.Day().Visits)
	nurse := pick(l, l.Clinic().NurseList())
	l.do(func(e *care.Edit) {
		switch l.random.IntN(7) {
		case 0:
			e.TakeOff(day, visit.ID)
		case 1:
			e.Lock(day, nurse.ID, !slices.Contains(e.Clinic.Day(day).Locked, nurse.ID))
		case 2:
			e.MoveVisits(day+1, day, pick(l, e.Clinic.Day(day+1).Visits).ID)
		case 3, 4:
			for _, v := range e.Clinic.Day(day).Visits {
				e.CancelVisits(day, false, v.ID)
			}
		case 5:
			e.SetNow(l.Board(), care.At(8, 30))
		default:
			e.Reopen(day)
		}
	})
}

// moveAtThePriceOffered holds an offer against the model's cost of the whole plan, before and after.
func (l *life) moveAtThePriceOffered(day care.Date) {
	visit := pick(l, l.Day().Visits).ID
	offers := l.DayModel().InsertionOptions(visit)
	if len(offers) == 0 {
		return
	}
	offer := pick(l, offers)
	if exact, found := l.DayModel().InsertionAt(visit, care.InsertionPoint{Nurse: offer.Nurse}); found && l.random.IntN(3) == 0 {
		offer = exact
	}
	before := l.DayModel().Board().Cost
	l.do(func(e *care.Edit) { e.MoveVisit(day, visit, offer.InsertionPoint) })
	after := l.DayModel().Board().Cost

	charged := float64(after.Total()-after.Unserved-before.Total()+before.Unserved) / 60
	driven := care.Minutes((after.Travel - before.Travel) / 60)
	if math.Abs(charged-float64(offer.Price)) > 0.5 || driven != offer.Driving {
		l.t.Fatalf("offered %d with %d of driving; charged %.1f with %d", offer.Price, offer.Driving, charged, driven)
	}
	if after.Uneven != before.Uneven {
		l.met["price of evenness"]++
	}
}

// passing matches what changes on a sheet as the day goes on, and calls for no new one.
var passing = regexp.MustCompile(` Wait \d+ (min|h)( \d\d\b)?| · (tight|deadlines): .*? to spare`)

// paper prints the board that is shown, without the marks of a revision, and reads each nurse's sheet back.
func (l *life) paper() map[care.NurseID]string {
	var board care.Board
	fixture.OK(l.t, json.Unmarshal(fixture.Must(json.Marshal(l.Board())), &board))
	for i, tour := range board.Tours {
		board.Tours[i].Version = 0
		board.Tours[i].Removed = nil
		for k := range tour.Stops {
			tour.Stops[k].New = false
			tour.Stops[k].Revised = false
		}
	}
	key := func(tour care.Tour) string { return board.Date.String() + string(fixture.Must(json.Marshal(tour))) }
	tours := board.Tours
	board.Tours = slices.DeleteFunc(slices.Clone(tours), func(t care.Tour) bool { return l.printed[key(t)] != "" })
	if len(board.Tours) > 0 {
		path := filepath.Join(l.t.TempDir(), "sheets.pdf")
		fixture.Must(desk.SaveSheets(path, &board, i18n.English, routesheet.Options{NoOverview: true, NoLaboratory: true}))
		for _, page := range fixture.Pages(l.t, path) {
			i := slices.IndexFunc(board.Tours, func(t care.Tour) bool { return strings.HasPrefix(page, t.Nurse.Name) })
			l.printed[key(board.Tours[i])] += passing.ReplaceAllString(page, "")
		}
	}
	texts := map[care.NurseID]string{}
	for _, tour := range tours {
		texts[tour.Nurse.ID] = l.printed[key(tour)]
	}
	return texts
}

func (l *life) handOut(day care.Date) {
	texts := l.paper()
	var without []care.NurseID
	for _, nurse := range slices.Sorted(maps.Keys(texts)) {
		if l.random.IntN(5) > 0 {
			continue
		}
		without = append(without, nurse)
		delete(texts, nurse)
		if old, holds := l.held[day][nurse]; holds {
			texts[nurse] = old
		}
	}
	fixture.OK(l.t, l.HandOut(without...))
	l.held[day] = texts
}

func (l *life) saysWhichSheetsDiffer() {
	held, printed := l.held[l.Date()]
	if !printed || l.Clinic().Over(l.Date()) {
		return
	}
	var want, got []care.NurseID
	now := l.paper()
	for _, nurse := range slices.Concat(slices.Collect(maps.Keys(now)), slices.Collect(maps.Keys(held))) {
		if now[nurse] != held[nurse] {
			want = append(want, nurse)
		}
	}
	for _, nurse := range slices.Concat(l.PrintStatus().Changed, l.PrintStatus().Withdrawn) {
		got = append(got, nurse.ID)
	}
	slices.Sort(want)
	slices.Sort(got)
	want = slices.Compact(want)
	if !slices.Equal(got, want) {
		l.t.Fatalf("the sheets of %v are said to differ; those of %v do\nheld %v\nnow  %v", got, want, held, now)
	}
	l.met["sheet that differs"] += len(want)
	l.met["sheet that is the same"] += len(now) - len(l.PrintStatus().Changed)
}

func (l *life) keepsThePast() {
	for day, want := range l.past {
		if got := l.record(day); got != want {
			l.t.Fatalf("%s has changed since it ended\nwas %s\nnow %s", day, want, got)
		}
		l.met["past day"]++
	}
}

func TestThePastThePricesAndTheSheetsStayTrueOverRandomCommands(t *testing.T) {
	rounds := 8
	met := map[string]int{}
	if testing.Short() {
		rounds = 1
	}
	for round := range rounds {
		t.Run(fmt.Sprint("seed ", round), func(t *testing.T) {
			l := newLife(t, round, met)
			for range 70 {
				l.step()
				l.saysWhichSheetsDiffer()
				l.keepsThePast()
			}
		})
	}
	for _, name := range []string{"past day", "price of evenness", "sheet that differs", "sheet that is the same"} {
		if met[name] < rounds && !testing.Short() {
			t.Errorf("only %d cases of %q", met[name], name)
		}
	}
}
