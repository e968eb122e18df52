package auto

import (
	"slices"

	"tournee/solver/model"
)

type (
	// seriesIndex is a position in [model.WeekRules.Series], and weekVisitIndex one in Week.Visits.
	seriesIndex    int32
	weekVisitIndex int32
	// person numbers a nurse throughout the week, and patientIndex a patient.
	person       int32
	patientIndex int32
)

const (
	// absent stands for a visit on a day that is in none of its patterns.
	absent model.VisitIndex = -1
	noOne  person           = -1
)

// weekLayout relates the visits and nurses of a week to those of its days. A day has each visit that may fall on it.
// All workers share the layout, and none changes it.
type weekLayout struct {
	rules    *model.WeekRules
	series   []weekSeries
	visits   []weekVisit
	patients []weekPatient
	days     []dayLayout
	persons  int
}

// weekSeries is the unit whose days are chosen.
type weekSeries struct {
	patterns []model.Pattern
	// days are those of any pattern.
	days   []model.Day
	visits []weekVisitIndex
	// steady lists the visits whose usual time the search may choose.
	steady []weekVisitIndex
}

type weekVisit struct {
	series  seriesIndex
	patient patientIndex
	onDay   [model.MaxDays]model.VisitIndex
	// isLocked says that a locked tour has the visit on some day.
	isLocked bool
}

type weekPatient struct {
	visits []weekVisitIndex
	// lockedWith lists the nurses whose locked tours see the patient.
	lockedWith []person
}

type dayLayout struct {
	ids    []model.VisitID
	visits []weekVisitIndex
	// persons is by the day's nurse, and nurses by person.
	persons []person
	nurses  map[person]model.NurseIndex
}

func newWeekLayout(rules *model.WeekRules) *weekLayout {
	week := rules.Week()
	l := &weekLayout{rules: rules, visits: make([]weekVisit, len(week.Visits)), days: make([]dayLayout, week.Days)}
	for s, source := range rules.Series() {
		series := weekSeries{patterns: source.Patterns}
		series.days = slices.Compact(slices.Sorted(slices.Values(slices.Concat(source.Patterns...))))
		for _, v := range source.Visits {
			series.visits = append(series.visits, weekVisitIndex(v))
			l.visits[v].series = seriesIndex(s)
		}
		l.series = append(l.series, series)
	}
	l.addVisits()
	l.addNurses()

	for v, visit := range l.visits {
		// To move the usual time of a locked visit would change the cost of a tour that the search does not see.
		if week.Visits[v].Steady != nil && !visit.isLocked {
			series := &l.series[visit.series]
			series.steady = append(series.steady, weekVisitIndex(v))
		}
	}
	return l
}

func (l *weekLayout) addVisits() {
	patients := map[model.PatientID]patientIndex{}
	for v, source := range l.rules.Week().Visits {
		id := source.PatientOrID()
		if _, known := patients[id]; !known {
			patients[id] = patientIndex(len(l.patients))
			l.patients = append(l.patients, weekPatient{})
		}
		visit := &l.visits[v]
		visit.patient = patients[id]
		l.patients[visit.patient].visits = append(l.patients[visit.patient].visits, weekVisitIndex(v))

		for d := range visit.onDay {
			visit.onDay[d] = absent
		}
		for _, d := range l.series[visit.series].days {
			day := &l.days[d]
			visit.onDay[d] = model.VisitIndex(len(day.visits))
			day.visits = append(day.visits, weekVisitIndex(v))
			day.ids = append(day.ids, source.ID)
		}
	}
}

func (l *weekLayout) addNurses() {
	persons := map[model.NurseID]person{}
	for d := range l.days {
		day := &l.days[d]
		day.nurses = map[person]model.NurseIndex{}
		for _, nurse := range l.rules.Week().Nurses {
			if !nurse.WorksOn(model.Day(d)) {
				continue
			}
			if _, known := persons[nurse.ID]; !known {
				persons[nurse.ID] = person(len(persons))
			}
			p := persons[nurse.ID]
			day.nurses[p] = model.NurseIndex(len(day.persons))
			day.persons = append(day.persons, p)
			for _, id := range nurse.LockedVisits {
				visit := &l.visits[day.visits[slices.Index(day.ids, id)]]
				visit.isLocked = true
				patient := &l.patients[visit.patient]
				patient.lockedWith = appendNew(patient.lockedWith, p)
			}
		}
	}
	l.persons = len(persons)
}

// visitOn finds the week's visit for one of a day's.
func (l *weekLayout) visitOn(d model.Day, v model.VisitIndex) *weekVisit {
	return &l.visits[l.days[d].visits[v]]
}

// appendNew appends an item unless the list has it.
func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
