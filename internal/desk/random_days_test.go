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
	"tournee/internal/planning"
	"tournee/internal/routesheet"
	"tournee/solver"
)

// The simulation's clock is always at one of these hours, before or after every shift.
const (
	morningHour   = 7
	afternoonHour = 16
)

// simulation runs a small clinic through some days at random. It keeps its own record of what each past day was, and
// of the sheet that each nurse holds.
type simulation struct {
	*testDesk
	random *rand.Rand
	cases  caseCounts

	today care.Date
	hour  int
	// pastDays holds the snapshot of each day as it ended.
	pastDays map[care.Date]string
	// heldSheets holds the sheets that were handed out, by day.
	heldSheets map[care.Date]sheetTexts
	// sheetCache holds the text of each tour that has been printed, by its day and JSON.
	sheetCache map[string]string
}

// sheetTexts holds the text of each nurse's sheet.
type sheetTexts map[care.NurseID]string

func TestPastDaysPricesAndSheetsStayTrueOverRandomDays(t *testing.T) {
	skipIfShort(t)
	const seeds = 8
	cases := caseCounts{}
	ran := 0
	for seed := range seeds {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			s := newSimulation(t, seed, cases)
			for range 70 {
				s.step()
				s.checkSheetsSaidToDiffer()
				s.checkPastDays()
			}
			ran++
		})
	}
	// A single seed need not meet every case.
	if ran == seeds {
		cases.checkAtLeast(t, seeds, "past day", "price of evenness", "sheet that differs", "sheet that is the same")
	}
}

// newSimulation has 18 visits of the sample recur every day, for 6 nurses.
func newSimulation(t *testing.T, seed int, cases caseCounts) *simulation {
	list := clinics.SampleList()
	list.Visits = list.Visits[:18]
	list.Nurses = list.Nurses[:6]
	clinic := clinics.Of(list)
	clinic.Edit(func(e *care.Edit) {
		for _, visit := range e.Clinic.Day(date).Visits {
			daily := care.Recurrence{Task: visit.Task, Rule: care.RecurrenceRule{Every: 1, First: date + 1}}
			e.PutPatient(e.Clinic.Patients[visit.Patient].WithRecurrence(daily))
		}
	})
	return &simulation{
		testDesk:   newDesk(t, clinic, nil),
		random:     rand.New(rand.NewPCG(uint64(seed), 7)),
		cases:      cases,
		today:      date - 1,
		hour:       afternoonHour,
		pastDays:   map[care.Date]string{},
		heldSheets: map[care.Date]sheetTexts{},
		sheetCache: map[string]string{},
	}
}

// step does one thing, on a day that is not over.
func (s *simulation) step() {
	day := max(date, s.today+care.Date(s.random.IntN(2)))
	s.goTo(day)
	if s.Clinic().Over(day) {
		day++
		s.goTo(day)
	}
	if !s.Board().Planned {
		s.replan(solver.KeepNothing)
	}

	switch s.random.IntN(14) {
	case 0:
		s.advanceClock()
	case 1, 2:
		s.changeClinic()
	case 3, 4:
		s.changeDay(day)
	case 5, 6, 7:
		s.moveAtThePriceOffered(day)
	case 8:
		s.replan(solver.KeepNurses)
	case 9:
		undoOrRedo := pick(s.random, []func() error{s.Undo, s.Undo, s.Redo})
		fixture.OK(s.t, undoOrRedo())
	case 10, 11:
		s.handOut(day)
	case 12:
		if len(s.ToMend()) > 0 {
			s.mendAll()
		}
	default:
		s.importThreeDays()
	}
}

func (s *simulation) replan(keep solver.Keep) {
	s.planIfPossible(solver.Options{Iterations: 40, Workers: 1, Keep: keep})
}

// importThreeDays takes a list that says something new of yesterday, today and tomorrow.
func (s *simulation) importThreeDays() {
	list := "File no.,Name,Latitude,Longitude,Duration,Date\n"
	for day := s.today - 1; day <= s.today+1; day++ {
		list += fmt.Sprintf("9,Listed,46.91,-71.9,%d,%s\n", 5+s.random.IntN(20), max(day, date))
	}
	if dates := clinics.Read(list).List.Dates(0); len(dates) > 1 {
		s.importCSV(desk.Intake{Adding: true}, list)
	}
}

// advanceClock goes from the morning to the afternoon, or from there to the next morning. A day must end as it was
// shown, unless changes to it were pending.
func (s *simulation) advanceClock() {
	day := s.today
	s.goTo(day)
	before := s.snapshot(day)
	pending := s.PrintStatus().Pending

	if s.hour == morningHour {
		s.hour = afternoonHour
	} else {
		s.today++
		s.hour = morningHour
	}
	s.setClock(s.today, s.hour)

	after := s.snapshot(day)
	if _, known := s.pastDays[day]; known || !s.Clinic().Over(day) {
		return
	}
	if after != before && !pending {
		s.t.Fatalf("%s changed as it ended, at %s", day, firstDifference(after, before))
	}
	s.pastDays[day] = after
}

// snapshot is what a day must keep: all that is shown of its plan, or else its visits.
func (s *simulation) snapshot(day care.Date) string {
	// Showing the day comes first in either case, since that reads the clock.
	board := s.boardJSON(day)
	if s.Clinic().Planned(day) {
		return board
	}
	return string(fixture.Must(json.Marshal(s.Clinic().Day(day).Visits)))
}

func (s *simulation) checkPastDays() {
	for day, want := range s.pastDays {
		if got := s.snapshot(day); got != want {
			s.t.Fatalf("%s has changed since it ended, at %s", day, firstDifference(got, want))
		}
		s.cases["past day"]++
	}
}

// changeClinic changes a nurse, a patient or the settings.
func (s *simulation) changeClinic() {
	nurse := pick(s.random, s.Clinic().NurseList())
	patient := pick(s.random, s.Clinic().PatientList())
	settings := s.Clinic().Settings
	s.do(func(e *care.Edit) {
		switch s.random.IntN(11) {
		case 0:
			if len(e.Clinic.Nurses) > 4 {
				e.RemoveNurse(nurse.ID)
			}
		case 1:
			e.PutAbsence(nurse.ID, care.Absence{}, care.Absence{First: s.today - 3, Last: s.today + 1})
		case 2:
			settings.Driving.Parking = care.Minutes(s.random.IntN(6))
		case 3, 4:
			settings.WorkRules.Evenness = care.Evenness(s.random.IntN(4))
			settings.WorkRules.Overtime = care.Minutes(s.random.IntN(2) * 30)
		case 5:
			e.SetFollowUp(nurse.ID, patient.ID)
		case 6:
			patient.Phone = fmt.Sprint("555-", s.random.IntN(9999))
			e.PutPatient(patient)
		case 7:
			s.changeRecurringCare(e, patient)
		case 8:
			nurse.OnCall = !nurse.OnCall
			e.PutNurse(nurse)
		case 9:
			nurse.Sector = pick(s.random, e.Clinic.SectorList()).ID
			e.PutNurse(nurse)
		default:
			nurse.Hours = care.WorkingHours{From: care.At(8, 15*s.random.IntN(3)), To: care.At(11+s.random.IntN(3), 0)}
			e.PutNurse(nurse)
		}
		e.PutSettings(settings)
	})
}

// changeRecurringCare also drops the first date of the care, so that it is due on the past days too.
func (s *simulation) changeRecurringCare(e *care.Edit, patient care.Patient) {
	if len(patient.Recurring) == 0 {
		return
	}
	r := pick(s.random, patient.Recurring)
	r.Duration += 5
	r.Preferred = care.Hours{From: r.Window.From, To: r.Window.From + 1}
	r.Rule.First = 0
	e.PutPatient(patient.WithRecurrence(r))
}

func (s *simulation) changeDay(day care.Date) {
	visit := pick(s.random, s.Day().Visits)
	nurse := pick(s.random, s.Clinic().NurseList())
	s.do(func(e *care.Edit) {
		switch s.random.IntN(7) {
		case 0:
			e.TakeOff(day, visit.ID)
		case 1:
			e.Lock(day, nurse.ID, !slices.Contains(e.Clinic.Day(day).Locked, nurse.ID))
		case 2:
			e.MoveVisits(day+1, day, pick(s.random, e.Clinic.Day(day+1).Visits).ID)
		case 3, 4:
			for _, v := range e.Clinic.Day(day).Visits {
				e.CancelVisits(day, false, v.ID)
			}
		case 5:
			e.SetNow(s.Board(), care.At(8, 30))
		default:
			e.Reopen(day)
		}
	})
}

// moveAtThePriceOffered compares an insertion option with the model's cost of the whole plan, before and after.
func (s *simulation) moveAtThePriceOffered(day care.Date) {
	visit := pick(s.random, s.Day().Visits).ID
	options := s.DayModel().InsertionOptions(visit)
	if len(options) == 0 {
		return
	}
	option := pick(s.random, options)
	if atEnd, found := s.DayModel().InsertionAt(visit, care.InsertionPoint{Nurse: option.Nurse}); found {
		option = pick(s.random, []planning.InsertionOption{atEnd, option, option})
	}

	boardBefore := s.DayModel().Board()
	s.do(func(e *care.Edit) { e.MoveVisit(day, visit, option.InsertionPoint) })
	boardAfter := s.DayModel().Board()

	before, after := boardBefore.Cost, boardAfter.Cost
	addedRisk := boardAfter.Risk - boardBefore.Risk
	charged := float64((after.Total()-after.Unserved)-(before.Total()-before.Unserved)+addedRisk) / 60
	if math.Abs(charged-float64(option.Price)) > 0.5 {
		s.t.Fatalf("the move costs %.1f minutes; want the offered %d", charged, option.Price)
	}
	if driven := care.Minutes((after.Travel - before.Travel) / 60); driven != option.Driving {
		s.t.Fatalf("the move adds %d minutes of driving; want the offered %d", driven, option.Driving)
	}
	if after.Uneven != before.Uneven {
		s.cases["price of evenness"]++
	}
}

// handOut leaves out about one nurse in five, who keeps any earlier sheet.
func (s *simulation) handOut(day care.Date) {
	sheets := s.currentSheets()
	var without []care.NurseID
	for _, nurse := range slices.Sorted(maps.Keys(sheets)) {
		leftOut := s.random.IntN(5) == 0
		if !leftOut {
			continue
		}
		without = append(without, nurse)
		delete(sheets, nurse)
		if earlier, holdsOne := s.heldSheets[day][nurse]; holdsOne {
			sheets[nurse] = earlier
		}
	}
	fixture.OK(s.t, s.HandOut(routesheet.Options{Without: without}))
	s.heldSheets[day] = sheets
}

// checkSheetsSaidToDiffer compares the desk's print status with the text of the PDFs.
func (s *simulation) checkSheetsSaidToDiffer() {
	held, printed := s.heldSheets[s.Date()]
	if !printed || s.Clinic().Over(s.Date()) {
		return
	}
	current := s.currentSheets()
	want := differingSheets(current, held)

	status := s.PrintStatus()
	var got []care.NurseID
	for _, nurse := range slices.Concat(status.Changed, status.Withdrawn) {
		got = append(got, nurse.ID)
	}
	slices.Sort(got)

	if !slices.Equal(got, want) {
		s.t.Fatalf("the sheets of %v are said to differ; want those of %v\nheld %v\nnow  %v", got, want, held, current)
	}
	s.cases["sheet that differs"] += len(want)
	s.cases["sheet that is the same"] += len(current) - len(status.Changed)
}

// differingSheets lists, in order, the nurses whose sheet is not the same in both sets, or is in only one.
func differingSheets(a, b sheetTexts) []care.NurseID {
	both := maps.Clone(a)
	maps.Copy(both, b)
	nurses := slices.Sorted(maps.Keys(both))
	return slices.DeleteFunc(nurses, func(nurse care.NurseID) bool { return a[nurse] == b[nurse] })
}

// currentSheets prints the board that is shown, without the marks of a revision, and reads each nurse's sheet back.
func (s *simulation) currentSheets() sheetTexts {
	board := withoutRevisionMarks(s.Board())
	s.cacheSheets(board)
	sheets := sheetTexts{}
	for _, tour := range board.Tours {
		sheets[tour.Nurse.ID] = s.sheetCache[sheetKey(board.Date, tour)]
	}
	return sheets
}

// transientText matches what changes on a sheet as the day goes on, and calls for no new sheet.
var transientText = regexp.MustCompile(` Wait \d+ (min|h)( \d\d\b)?`)

// cacheSheets prints those tours of a board that are not in the cache yet.
func (s *simulation) cacheSheets(board care.Board) {
	isCached := func(tour care.Tour) bool { return s.sheetCache[sheetKey(board.Date, tour)] != "" }
	board.Tours = slices.DeleteFunc(slices.Clone(board.Tours), isCached)
	if len(board.Tours) == 0 {
		return
	}

	path := filepath.Join(s.t.TempDir(), "sheets.pdf")
	fixture.Must(desk.SaveSheets(path, &board, i18n.English, routesheet.Options{NoOverview: true, NoLaboratory: true}))
	for _, page := range fixture.Pages(s.t, path) {
		i := slices.IndexFunc(board.Tours, func(t care.Tour) bool { return strings.HasPrefix(page, t.Nurse.Name) })
		s.sheetCache[sheetKey(board.Date, board.Tours[i])] += transientText.ReplaceAllString(page, "")
	}
}

func sheetKey(day care.Date, tour care.Tour) string {
	return day.String() + string(fixture.Must(json.Marshal(tour)))
}

// withoutRevisionMarks returns a deep copy of a board, as a first printing would show it.
func withoutRevisionMarks(board *care.Board) care.Board {
	var plain care.Board
	if err := json.Unmarshal(fixture.Must(json.Marshal(board)), &plain); err != nil {
		panic(err)
	}
	for i := range plain.Tours {
		tour := &plain.Tours[i]
		tour.Version = 0
		tour.Removed = nil
		for k := range tour.Stops {
			tour.Stops[k].New = false
			tour.Stops[k].Revised = false
		}
	}
	return plain
}
