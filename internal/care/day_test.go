package care_test

import (
	"slices"
	"testing"
	"time"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
	"tournee/internal/planning"
)

func TestTheDaysOnWhichRecurringCareIsDue(t *testing.T) {
	tests := []struct {
		name string
		rule care.RecurrenceRule
		want string // an x for each day from Tuesday on that the care is due
	}{
		{
			name: "on weekdays",
			rule: care.RecurrenceRule{Weekdays: []time.Weekday{time.Monday, time.Tuesday}},
			want: "x.....xx.....xx",
		},
		{
			name: "every three days with bounds and an exception",
			rule: care.RecurrenceRule{
				Every:  3,
				First:  tuesday + 1,
				Last:   tuesday + 12,
				Except: []care.Date{tuesday + 7},
			},
			want: ".x..x.....x....",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			for i, mark := range test.want {
				date := tuesday + care.Date(i)
				if got, want := test.rule.Due(date), mark == 'x'; got != want {
					t.Errorf("due on %s: %v; want %v", date, got, want)
				}
			}
		})
	}
}

// setDailyCare gives Ann daily care of a length, in the place of any recurring care.
func setDailyCare(c *care.Clinic, duration care.Minutes) {
	ann := clinics.Patient(c, "Ann")
	var r care.Recurrence
	if len(ann.Recurring) > 0 {
		r = ann.Recurring[0]
	}
	r.Task = care.Task{Duration: duration, Window: care.AnyTime}
	r.Rule = care.RecurrenceRule{Every: 1}
	c.Edit(func(e *care.Edit) { e.PutPatient(ann.WithRecurrence(r)) })
}

func TestDaysToComeFollowRecurringCareUnlessTheUserChangedThem(t *testing.T) {
	c := clinics.Small(t, clinics.AnnRow)
	setDailyCare(c, 10)
	id := clinics.Patient(c, "Ann").Recurring[0].ID
	c.Today = today - 1
	c.Edit(func(e *care.Edit) { e.PutPlan(today-1, &care.Plan{}) })
	c.Today = today
	c.Edit(func(e *care.Edit) {
		e.PutPlan(tuesday+1, &care.Plan{})
		e.ChangeVisit(tuesday+2, id, care.Task{Duration: 99})
		e.MoveVisits(tuesday+3, tuesday+4, id)
	})

	setDailyCare(c, 20)

	tests := []struct {
		name string
		date care.Date
		want []care.Minutes
	}{
		{name: "a day that is over", date: today - 1, want: []care.Minutes{10}},
		{name: "a planned day to come", date: tuesday + 1, want: []care.Minutes{20}},
		{name: "an edited visit", date: tuesday + 2, want: []care.Minutes{99}},
		{name: "the day that a visit left", date: tuesday + 3, want: nil},
		{name: "the day that it moved to", date: tuesday + 4, want: []care.Minutes{20, 10}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			var got []care.Minutes
			for _, v := range c.Day(test.date).Due() {
				got = append(got, v.Duration)
			}
			if !slices.Equal(got, test.want) {
				t.Errorf("the visits last %v; want %v", got, test.want)
			}
		})
	}
	if got := len(c.Day(tuesday + 4).Overlapping()); got != 2 {
		t.Errorf("of two visits at any time, %d overlap; want both", got)
	}
	if got := len(c.Day(tuesday + 2).Overlapping()); got != 0 {
		t.Errorf("on a day with one visit, %d overlap; want none", got)
	}
}

func TestAttendanceFollowsTheNursesWeekAndAbsences(t *testing.T) {
	c := planning.NewClinic()
	c.Edit(clinics.Fill)
	aline := c.Nurses[clinics.Nurse(c, "42")]
	afternoon := care.Hours{From: care.At(13, 15), To: care.At(17, 0)}
	tests := []struct {
		name string
		date care.Date
		want care.Attendance
	}{
		{name: "a Friday", date: tuesday - 4, want: care.Attendance{Working: true, Hours: afternoon.Unsplit()}},
		{name: "a weekday off", date: tuesday - 2, want: care.Attendance{Hours: aline.Hours}},
		{name: "an absence", date: tuesday + 2, want: care.Attendance{Hours: aline.Hours}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			if got := c.Attendance(aline, c.Day(test.date)); got != test.want {
				t.Errorf("got %+v; want %+v", got, test.want)
			}
		})
	}
}
