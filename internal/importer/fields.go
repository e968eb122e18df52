package importer

import (
	"slices"

	"tournee/internal/care"
)

var patientFields = fieldSet[care.Patient]{
	fieldOf(care.FieldFileNo, func(p *care.Patient) *string { return &p.FileNo }),
	fieldOf(care.FieldName, func(p *care.Patient) *string { return &p.Name }),
	fieldOf(care.FieldPhone, func(p *care.Patient) *string { return &p.Phone }),
	fieldOf(care.FieldAddress, func(p *care.Patient) *care.Address { return &p.Home }),
	fieldOf(care.FieldPatientNotes, func(p *care.Patient) *string { return &p.Notes }),
	fieldOf(care.FieldSector, func(p *care.Patient) *care.SectorID { return &p.Sector }),
	fieldOf(care.FieldFollowUp, func(p *care.Patient) *care.NurseID { return &p.FollowUp }),
	fieldOf(care.FieldFirm, func(p *care.Patient) *bool { return &p.Firm }),
	fieldOf(care.FieldAvoid, func(p *care.Patient) *[]care.NurseID { return &p.Avoid }),
}

var taskFields = fieldSet[care.Task]{
	fieldOf(care.FieldCare, func(t *care.Task) *string { return &t.Care }),
	fieldOf(care.FieldDuration, func(t *care.Task) *care.Minutes { return &t.Duration }),
	fieldOf(care.FieldBlood, func(t *care.Task) *bool { return &t.Blood }),
	{
		name: care.FieldWindow,
		same: func(a, b *care.Task) bool { return sameWindows(*a, *b) },
		copy: func(to, from *care.Task) { to.SetWindows(from.Windows()) },
	},
	fieldOf(care.FieldPreferred, func(t *care.Task) *care.Hours { return &t.Preferred }),
	fieldOf(care.FieldSkills, func(t *care.Task) *[]string { return &t.Skills }),
	fieldOf(care.FieldNursesNeeded, func(t *care.Task) *bool { return &t.Second.Needed }),
	fieldOf(care.FieldSecondSkills, func(t *care.Task) *[]string { return &t.Second.Skills }),
	fieldOf(care.FieldSecondStay, func(t *care.Task) *care.Minutes { return &t.Second.Stay }),
	{
		name: care.FieldAfterPrevious,
		same: func(a, b *care.Task) bool { return a.After.Least == b.After.Least && a.After.Most == b.After.Most },
		copy: func(to, from *care.Task) {
			to.After.Least = from.After.Least
			to.After.Most = from.After.Most
		},
	},
	fieldOf(care.FieldSameNurse, func(t *care.Task) *bool { return &t.After.SameNurse }),
	fieldOf(care.FieldCanWait, func(t *care.Task) *bool { return &t.CanWait }),
	fieldOf(care.FieldNotes, func(t *care.Task) *string { return &t.Notes }),
	fieldOf(care.FieldAddress, func(t *care.Task) *care.Address { return &t.Elsewhere }),
}

func sameWindows(a, b care.Task) bool { return slices.Equal(a.Windows(), b.Windows()) }

var ruleFields = fieldSet[care.RecurrenceRule]{
	{
		name: care.FieldDays,
		same: func(a, b *care.RecurrenceRule) bool { return a.Every == b.Every && care.Same(a.Weekdays, b.Weekdays) },
		copy: func(to, from *care.RecurrenceRule) {
			to.Every = from.Every
			to.Weekdays = from.Weekdays
		},
	},
	fieldOf(care.FieldFirstDay, func(r *care.RecurrenceRule) *care.Date { return &r.First }),
	fieldOf(care.FieldLastDay, func(r *care.RecurrenceRule) *care.Date { return &r.Last }),
	fieldOf(care.FieldExcept, func(r *care.RecurrenceRule) *[]care.Date { return &r.Except }),
}

var nurseFields = fieldSet[care.Nurse]{
	fieldOf(care.FieldNurseNo, func(n *care.Nurse) *string { return &n.No }),
	fieldOf(care.FieldName, func(n *care.Nurse) *string { return &n.Name }),
	fieldOf(care.FieldPhone, func(n *care.Nurse) *string { return &n.Phone }),
	fieldOf(care.FieldStatus, func(n *care.Nurse) *bool { return &n.OnCall }),
	fieldOf(care.FieldSector, func(n *care.Nurse) *care.SectorID { return &n.Sector }),
	fieldOf(care.FieldSkills, func(n *care.Nurse) *[]string { return &n.Skills }),
	fieldOf(care.FieldHours, func(n *care.Nurse) *care.WorkingHours { return &n.Hours }),
	{
		name: care.FieldWeek,
		// The weeks of any one date tell two rotas apart, whatever their starts.
		same: func(a, b *care.Nurse) bool { return slices.Equal(a.WeeksFrom(0), b.WeeksFrom(0)) },
		copy: func(to, from *care.Nurse) {
			to.Week = from.Week
			to.Rota = from.Rota
		},
	},
	fieldOf(care.FieldAbsences, func(n *care.Nurse) *[]care.Absence { return &n.Absences }),
	fieldOf(care.FieldBreak, func(n *care.Nurse) **care.Break { return &n.Break }),
	fieldOf(care.FieldOvertime, func(n *care.Nurse) **care.Minutes { return &n.Overtime }),
	fieldOf(care.FieldMaxLoad, func(n *care.Nurse) *care.LoadPoints { return &n.MaxLoad }),
	fieldOf(care.FieldAddress, func(n *care.Nurse) *care.Address { return &n.Home }),
	fieldOf(care.FieldStartsAtHome, func(n *care.Nurse) *bool { return &n.StartsAtHome }),
	fieldOf(care.FieldEndsAtHome, func(n *care.Nurse) *bool { return &n.EndsAtHome }),
}

var settingsFields = func() fieldSet[care.Settings] {
	all := fieldSet[care.Settings]{
		fieldOf(care.FieldName, func(s *care.Settings) *string { return &s.Name }),
		fieldOf(care.FieldPhone, func(s *care.Settings) *string { return &s.Phone }),
		fieldOf(care.FieldAddress, func(s *care.Settings) *care.Address { return &s.Address }),
		fieldOf(care.FieldHours, func(s *care.Settings) *care.Hours { return &s.Hours }),
		fieldOf(care.FieldVisitingHours, func(s *care.Settings) *care.Hours { return &s.VisitingHours }),
		fieldOf(care.FieldCutoffs, func(s *care.Settings) *[]care.Clock { return &s.Cutoffs }),
		fieldOf(care.FieldDropoff, func(s *care.Settings) *care.Minutes { return &s.Dropoff }),
		fieldOf(care.FieldMargin, func(s *care.Settings) *care.Minutes { return &s.Margin }),
		fieldOf(care.FieldBreak, func(s *care.Settings) *care.Break { return &s.WorkRules.Break }),
		fieldOf(care.FieldOvertime, func(s *care.Settings) *care.Minutes { return &s.WorkRules.Overtime }),
		fieldOf(care.FieldCaution, func(s *care.Settings) *care.Caution { return &s.Caution }),
		fieldOf(care.FieldCareVariation, func(s *care.Settings) *care.Percent { return &s.Variation.Care }),
		fieldOf(care.FieldDrivingVariation, func(s *care.Settings) *care.Percent { return &s.Variation.Driving }),
		fieldOf(care.FieldEvenness, func(s *care.Settings) *care.Evenness { return &s.WorkRules.Evenness }),
		{
			name: care.FieldLeaveMargin,
			same: func(a, b *care.Settings) bool {
				return a.WorkRules.LeaveLate == b.WorkRules.LeaveLate &&
					a.WorkRules.LeaveMargin == b.WorkRules.LeaveMargin
			},
			copy: func(to, from *care.Settings) {
				to.WorkRules.LeaveLate = from.WorkRules.LeaveLate
				to.WorkRules.LeaveMargin = from.WorkRules.LeaveMargin
			},
		},
		fieldOf(care.FieldPaidAnyway, func(s *care.Settings) *bool { return &s.PaidAnyway }),
		fieldOf(care.FieldKinds, func(s *care.Settings) *[]care.Kind { return &s.Kinds }),
		fieldOf(care.FieldDetour, func(s *care.Settings) *float64 { return &s.Driving.Detour }),
		fieldOf(care.FieldSpeed, func(s *care.Settings) *float64 { return &s.Driving.KmPerHour }),
		fieldOf(care.FieldParking, func(s *care.Settings) *care.Minutes { return &s.Driving.Parking }),
	}
	for _, price := range care.Prices {
		all = append(all, fieldOf(price.Field, price.Of))
	}
	return all
}()
