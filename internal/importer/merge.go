package importer

import "tournee/internal/care"

// part is one field of a kind of record.
type part[R any] struct {
	field care.Field
	same  func(a, b *R) bool
	copy  func(to, from *R)
}

func partOf[R, T any](field care.Field, of func(*R) *T) part[R] {
	return part[R]{field, func(a, b *R) bool { return care.Same(*of(a), *of(b)) }, func(to, from *R) { *of(to) = *of(from) }}
}

type parts[R any] []part[R]

func (parts parts[R]) differing(a, b R) (fields []care.Field) {
	for _, p := range parts {
		if !p.same(&a, &b) {
			fields = append(fields, p.field)
		}
	}
	return fields
}

// merge takes into a record what a list now says differently than it did last time, so that her own
// edits stand where the list has not moved. Where both have, hers stand if hersWin, and are named.
// It returns what the list has then said in all.
func (parts parts[R]) merge(record, last *R, now R, says func(care.Field) bool, hersWin bool) (listed *R, kept []care.Field) {
	listed = new(R)
	if last != nil {
		*listed = *last
	}
	for _, p := range parts {
		switch {
		case !says(p.field) || p.same(listed, &now):
			continue
		case hersWin && !p.same(record, listed) && !p.same(record, &now):
			kept = append(kept, p.field)
		default:
			p.copy(record, &now)
		}
		p.copy(listed, &now)
	}
	return listed, kept
}

var patientParts = parts[care.Patient]{
	partOf(care.FieldFileNo, func(p *care.Patient) *string { return &p.FileNo }),
	partOf(care.FieldName, func(p *care.Patient) *string { return &p.Name }),
	partOf(care.FieldPhone, func(p *care.Patient) *string { return &p.Phone }),
	partOf(care.FieldAddress, func(p *care.Patient) *care.Address { return &p.Home }),
	partOf(care.FieldPatientNotes, func(p *care.Patient) *string { return &p.Notes }),
	partOf(care.FieldSector, func(p *care.Patient) *care.SectorID { return &p.Sector }),
	partOf(care.FieldFollowUp, func(p *care.Patient) *care.NurseID { return &p.FollowUp }),
	partOf(care.FieldFirm, func(p *care.Patient) *bool { return &p.Firm }),
	partOf(care.FieldAvoid, func(p *care.Patient) *[]care.NurseID { return &p.Avoid }),
}

var taskParts = parts[care.Task]{
	partOf(care.FieldCare, func(t *care.Task) *string { return &t.Care }),
	partOf(care.FieldDuration, func(t *care.Task) *care.Minutes { return &t.Duration }),
	partOf(care.FieldBlood, func(t *care.Task) *bool { return &t.Blood }),
	partOf(care.FieldWindow, func(t *care.Task) *care.Hours { return &t.Window }),
	partOf(care.FieldPreferred, func(t *care.Task) *care.Hours { return &t.Preferred }),
	partOf(care.FieldSkills, func(t *care.Task) *[]string { return &t.Skills }),
	partOf(care.FieldCanWait, func(t *care.Task) *bool { return &t.CanWait }),
	partOf(care.FieldNotes, func(t *care.Task) *string { return &t.Notes }),
	partOf(care.FieldAddress, func(t *care.Task) *care.Address { return &t.Elsewhere }),
}

var rhythmParts = parts[care.RecurrenceRule]{
	{
		care.FieldDays,
		func(a, b *care.RecurrenceRule) bool { return a.Every == b.Every && care.Same(a.Weekdays, b.Weekdays) },
		func(to, from *care.RecurrenceRule) {
			to.Every = from.Every
			to.Weekdays = from.Weekdays
		},
	},
	partOf(care.FieldFirstDay, func(r *care.RecurrenceRule) *care.Date { return &r.First }),
	partOf(care.FieldLastDay, func(r *care.RecurrenceRule) *care.Date { return &r.Last }),
	partOf(care.FieldExcept, func(r *care.RecurrenceRule) *[]care.Date { return &r.Except }),
}

var nurseParts = parts[care.Nurse]{
	partOf(care.FieldNurseNo, func(n *care.Nurse) *string { return &n.No }),
	partOf(care.FieldName, func(n *care.Nurse) *string { return &n.Name }),
	partOf(care.FieldStatus, func(n *care.Nurse) *bool { return &n.OnCall }),
	partOf(care.FieldSector, func(n *care.Nurse) *care.SectorID { return &n.Sector }),
	partOf(care.FieldSkills, func(n *care.Nurse) *[]string { return &n.Skills }),
	partOf(care.FieldHours, func(n *care.Nurse) *care.Hours { return &n.Hours }),
	partOf(care.FieldWeek, func(n *care.Nurse) *[7]care.Shift { return &n.Week }),
	partOf(care.FieldAbsences, func(n *care.Nurse) *[]care.Absence { return &n.Absences }),
	partOf(care.FieldBreak, func(n *care.Nurse) **care.Break { return &n.Break }),
	partOf(care.FieldOvertime, func(n *care.Nurse) **care.Minutes { return &n.Overtime }),
	partOf(care.FieldMaxLoad, func(n *care.Nurse) *care.LoadPoints { return &n.MaxLoad }),
	partOf(care.FieldAddress, func(n *care.Nurse) *care.Address { return &n.Home }),
	partOf(care.FieldStartsAtHome, func(n *care.Nurse) *bool { return &n.StartsAtHome }),
	partOf(care.FieldEndsAtHome, func(n *care.Nurse) *bool { return &n.EndsAtHome }),
}

var settingsParts = func() parts[care.Settings] {
	all := parts[care.Settings]{
		partOf(care.FieldName, func(s *care.Settings) *string { return &s.Name }),
		partOf(care.FieldAddress, func(s *care.Settings) *care.Address { return &s.Address }),
		partOf(care.FieldHours, func(s *care.Settings) *care.Hours { return &s.Hours }),
		partOf(care.FieldVisitingHours, func(s *care.Settings) *care.Hours { return &s.VisitingHours }),
		partOf(care.FieldCutoffs, func(s *care.Settings) *[]care.Clock { return &s.Cutoffs }),
		partOf(care.FieldDropoff, func(s *care.Settings) *care.Minutes { return &s.Dropoff }),
		partOf(care.FieldMargin, func(s *care.Settings) *care.Minutes { return &s.Margin }),
		partOf(care.FieldBreak, func(s *care.Settings) *care.Break { return &s.WorkRules.Break }),
		partOf(care.FieldOvertime, func(s *care.Settings) *care.Minutes { return &s.WorkRules.Overtime }),
		partOf(care.FieldEvenness, func(s *care.Settings) *care.Evenness { return &s.WorkRules.Evenness }),
		{
			care.FieldLeaveMargin,
			func(a, b *care.Settings) bool {
				return a.WorkRules.LeaveLate == b.WorkRules.LeaveLate && a.WorkRules.LeaveMargin == b.WorkRules.LeaveMargin
			},
			func(to, from *care.Settings) {
				to.WorkRules.LeaveLate = from.WorkRules.LeaveLate
				to.WorkRules.LeaveMargin = from.WorkRules.LeaveMargin
			},
		},
		partOf(care.FieldPaidAnyway, func(s *care.Settings) *bool { return &s.PaidAnyway }),
		partOf(care.FieldKinds, func(s *care.Settings) *[]care.Kind { return &s.Kinds }),
		partOf(care.FieldDetour, func(s *care.Settings) *float64 { return &s.Driving.Detour }),
		partOf(care.FieldSpeed, func(s *care.Settings) *float64 { return &s.Driving.KmPerHour }),
		partOf(care.FieldParking, func(s *care.Settings) *care.Minutes { return &s.Driving.Parking }),
	}
	for _, price := range care.Prices {
		all = append(all, partOf(price.Field, price.Of))
	}
	return all
}()
