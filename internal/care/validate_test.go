package care_test

import (
	"slices"
	"testing"
	"time"

	"tournee/internal/care"
)

func TestValidateNamesTheFieldAndTheFault(t *testing.T) {
	morning := care.Hours{From: care.At(8, 0), To: care.At(10, 0)}
	fromTen := care.Hours{From: care.At(10, 0), To: care.At(11, 0)}
	afternoon := care.Hours{From: care.At(13, 0), To: care.At(14, 0)}
	mondays := []time.Weekday{time.Monday}
	fault := func(field care.Field, code care.FaultCode) care.Faults {
		return care.Faults{{Field: field, Code: code}}
	}

	tests := []struct {
		name   string
		record interface{ Validate() care.Faults }
		want   care.Faults
	}{
		{name: "task without a preferred time", record: care.Task{Window: afternoon}},
		{name: "preferred time touching the window", record: care.Task{Window: morning, Preferred: fromTen}},
		{
			name:   "preferred time outside the window",
			record: care.Task{Window: morning, Preferred: afternoon},
			want:   fault(care.FieldPreferred, care.FaultPreferredOutside),
		},
		{name: "sample that outlasts its draw", record: care.Kind{Name: "INR", Duration: 10, Keeps: 11}},
		{
			name:   "sample that spoils as its draw ends",
			record: care.Kind{Name: "INR", Duration: 10, Keeps: 10},
			want:   fault(care.FieldKeeps, care.FaultKeepsTooShort),
		},
		{name: "kind without a name", record: care.Kind{Name: " "}, want: fault(care.FieldCare, care.FaultEmpty)},
		{name: "nurse with only a number", record: care.Nurse{No: "7"}},
		{name: "nameless nurse", record: care.Nurse{}, want: fault(care.FieldName, care.FaultNobody)},
		{
			name:   "nurse who ends at an unknown home",
			record: care.Nurse{No: "7", EndsAtHome: true},
			want:   fault(care.FieldAddress, care.FaultHomeNeeded),
		},
		{name: "patient with only a file number", record: care.Patient{FileNo: "7"}},
		{
			name:   "firm follow-up without a nurse",
			record: care.Patient{Name: "Ann", Firm: true},
			want:   fault(care.FieldFirm, care.FaultFirmAlone),
		},
		{
			name:   "patient who refuses the follow-up nurse",
			record: care.Patient{Name: "Ann", FollowUp: 3, Avoid: []care.NurseID{3}},
			want:   fault(care.FieldAvoid, care.FaultAvoidsOwnNurse),
		},
		{name: "daily care without a first day", record: care.RecurrenceRule{Every: 1}},
		{
			name:   "weekdays and an interval",
			record: care.RecurrenceRule{Every: 1, Weekdays: mondays},
			want:   fault(care.FieldDays, care.FaultDaysOrInterval),
		},
		{
			name:   "every other day without a first day",
			record: care.RecurrenceRule{Every: 2},
			want:   fault(care.FieldFirstDay, care.FaultEmpty),
		},
		{
			name:   "last day before the first",
			record: care.RecurrenceRule{Weekdays: mondays, First: 20, Last: 19},
			want:   fault(care.FieldLastDay, care.FaultEndsBeforeStart),
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			if got := test.record.Validate(); !slices.Equal(got, test.want) {
				t.Errorf("got %v, want %v", got, test.want)
			}
		})
	}
}
