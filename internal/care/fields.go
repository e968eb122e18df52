package care

// Field is something that a list can say of a record. Its name is that of its column.
type Field string

// The fields that lists and records share.
const (
	FieldFileNo         Field = "file_no"
	FieldName           Field = "name"
	FieldPhone          Field = "phone"
	FieldAddress        Field = "address"
	FieldPatientNotes   Field = "patient_notes"
	FieldSector         Field = "sector"
	FieldFollowUp       Field = "follow_up"
	FieldFirm           Field = "firm"
	FieldAvoid          Field = "avoid"
	FieldCare           Field = "care"
	FieldDuration       Field = "duration"
	FieldBlood          Field = "blood"
	FieldWindow         Field = "window"
	FieldPreferred      Field = "preferred"
	FieldBreak          Field = "break"
	FieldOvertime       Field = "overtime"
	FieldEvenness       Field = "evenness"
	FieldLeaveMargin    Field = "leave_margin"
	FieldCostOvertime   Field = "cost_overtime"
	FieldCostPreferred  Field = "cost_preferred"
	FieldSkills         Field = "skills"
	FieldCanWait        Field = "can_wait"
	FieldNotes          Field = "notes"
	FieldDays           Field = "days"
	FieldFirstDay       Field = "first_day"
	FieldLastDay        Field = "last_day"
	FieldExcept         Field = "except"
	FieldNurseNo        Field = "nurse_no"
	FieldStatus         Field = "status"
	FieldHours          Field = "hours"
	FieldVisitingHours  Field = "visiting_hours"
	FieldWeek           Field = "week"
	FieldAbsences       Field = "absences"
	FieldMaxLoad        Field = "max_load"
	FieldStartsAtHome   Field = "starts_at_home"
	FieldEndsAtHome     Field = "ends_at_home"
	FieldWorking        Field = "working"
	FieldNeighbours     Field = "neighbours"
	FieldKinds          Field = "kinds"
	FieldCutoffs        Field = "cutoffs"
	FieldDropoff        Field = "dropoff"
	FieldMargin         Field = "margin"
	FieldPaidAnyway     Field = "paid_anyway"
	FieldDetour         Field = "detour"
	FieldSpeed          Field = "speed"
	FieldParking        Field = "parking"
	FieldCostRegular    Field = "cost_regular"
	FieldCostOnCall     Field = "cost_on_call"
	FieldCostContinuity Field = "cost_continuity"
	FieldCostNeighbour  Field = "cost_neighbour"
	FieldCostFar        Field = "cost_far"
	FieldCostPutOff     Field = "cost_put_off"
	FieldCostMissed     Field = "cost_missed"
)

// part is one field of a kind of record.
type part[R any] struct {
	field Field
	same  func(a, b *R) bool
	copy  func(to, from *R)
}

func partOf[R, T any](field Field, of func(*R) *T) part[R] {
	return part[R]{field, func(a, b *R) bool { return Same(*of(a), *of(b)) }, func(to, from *R) { *of(to) = *of(from) }}
}

type parts[R any] []part[R]

func (parts parts[R]) differing(a, b R) (fields []Field) {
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
func (parts parts[R]) merge(record, last *R, now R, says func(Field) bool, hersWin bool) (listed *R, kept []Field) {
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

var patientParts = parts[Patient]{
	partOf(FieldFileNo, func(p *Patient) *string { return &p.FileNo }),
	partOf(FieldName, func(p *Patient) *string { return &p.Name }),
	partOf(FieldPhone, func(p *Patient) *string { return &p.Phone }),
	partOf(FieldAddress, func(p *Patient) *Address { return &p.Home }),
	partOf(FieldPatientNotes, func(p *Patient) *string { return &p.Notes }),
	partOf(FieldSector, func(p *Patient) *SectorID { return &p.Sector }),
	partOf(FieldFollowUp, func(p *Patient) *NurseID { return &p.FollowUp }),
	partOf(FieldFirm, func(p *Patient) *bool { return &p.Firm }),
	partOf(FieldAvoid, func(p *Patient) *[]NurseID { return &p.Avoid }),
}

var taskParts = parts[Task]{
	partOf(FieldCare, func(t *Task) *string { return &t.Care }),
	partOf(FieldDuration, func(t *Task) *Minutes { return &t.Duration }),
	partOf(FieldBlood, func(t *Task) *bool { return &t.Blood }),
	partOf(FieldWindow, func(t *Task) *Hours { return &t.Window }),
	partOf(FieldPreferred, func(t *Task) *Hours { return &t.Preferred }),
	partOf(FieldSkills, func(t *Task) *[]string { return &t.Skills }),
	partOf(FieldCanWait, func(t *Task) *bool { return &t.CanWait }),
	partOf(FieldNotes, func(t *Task) *string { return &t.Notes }),
	partOf(FieldAddress, func(t *Task) *Address { return &t.Elsewhere }),
}

var rhythmParts = parts[RecurrenceRule]{
	{
		FieldDays,
		func(a, b *RecurrenceRule) bool { return a.Every == b.Every && Same(a.Weekdays, b.Weekdays) },
		func(to, from *RecurrenceRule) {
			to.Every = from.Every
			to.Weekdays = from.Weekdays
		},
	},
	partOf(FieldFirstDay, func(r *RecurrenceRule) *Date { return &r.First }),
	partOf(FieldLastDay, func(r *RecurrenceRule) *Date { return &r.Last }),
	partOf(FieldExcept, func(r *RecurrenceRule) *[]Date { return &r.Except }),
}

var nurseParts = parts[Nurse]{
	partOf(FieldNurseNo, func(n *Nurse) *string { return &n.No }),
	partOf(FieldName, func(n *Nurse) *string { return &n.Name }),
	partOf(FieldStatus, func(n *Nurse) *bool { return &n.OnCall }),
	partOf(FieldSector, func(n *Nurse) *SectorID { return &n.Sector }),
	partOf(FieldSkills, func(n *Nurse) *[]string { return &n.Skills }),
	partOf(FieldHours, func(n *Nurse) *Hours { return &n.Hours }),
	partOf(FieldWeek, func(n *Nurse) *[7]Shift { return &n.Week }),
	partOf(FieldAbsences, func(n *Nurse) *[]Absence { return &n.Absences }),
	partOf(FieldBreak, func(n *Nurse) **Break { return &n.Break }),
	partOf(FieldOvertime, func(n *Nurse) **Minutes { return &n.Overtime }),
	partOf(FieldMaxLoad, func(n *Nurse) *LoadPoints { return &n.MaxLoad }),
	partOf(FieldAddress, func(n *Nurse) *Address { return &n.Home }),
	partOf(FieldStartsAtHome, func(n *Nurse) *bool { return &n.StartsAtHome }),
	partOf(FieldEndsAtHome, func(n *Nurse) *bool { return &n.EndsAtHome }),
}

// Price is one of the costs, by its field.
type Price struct {
	Field Field
	Of    func(*Settings) *Minutes
	Most  Minutes
}

// Prices lists the costs.
var Prices = []Price{
	{FieldCostRegular, func(s *Settings) *Minutes { return &s.Costs.Regular }, MaxCost},
	{FieldCostOnCall, func(s *Settings) *Minutes { return &s.Costs.OnCall }, MaxCost},
	{FieldCostContinuity, func(s *Settings) *Minutes { return &s.Costs.Continuity }, MaxCost},
	{FieldCostNeighbour, func(s *Settings) *Minutes { return &s.Costs.NeighbourSector }, MaxCost},
	{FieldCostFar, func(s *Settings) *Minutes { return &s.Costs.FarSector }, MaxCost},
	{FieldCostPutOff, func(s *Settings) *Minutes { return &s.Costs.PutOff }, MaxCost},
	{FieldCostMissed, func(s *Settings) *Minutes { return &s.Costs.Missed }, MaxCost},
	{FieldCostOvertime, func(s *Settings) *Minutes { return &s.Costs.Overtime }, MaxRate},
	{FieldCostPreferred, func(s *Settings) *Minutes { return &s.Costs.Preferred }, MaxRate},
}

var settingsParts = func() parts[Settings] {
	all := parts[Settings]{
		partOf(FieldName, func(s *Settings) *string { return &s.Name }),
		partOf(FieldAddress, func(s *Settings) *Address { return &s.Address }),
		partOf(FieldHours, func(s *Settings) *Hours { return &s.Hours }),
		partOf(FieldVisitingHours, func(s *Settings) *Hours { return &s.VisitingHours }),
		partOf(FieldCutoffs, func(s *Settings) *[]Clock { return &s.Cutoffs }),
		partOf(FieldDropoff, func(s *Settings) *Minutes { return &s.Dropoff }),
		partOf(FieldMargin, func(s *Settings) *Minutes { return &s.Margin }),
		partOf(FieldBreak, func(s *Settings) *Break { return &s.WorkRules.Break }),
		partOf(FieldOvertime, func(s *Settings) *Minutes { return &s.WorkRules.Overtime }),
		partOf(FieldEvenness, func(s *Settings) *Evenness { return &s.WorkRules.Evenness }),
		{
			FieldLeaveMargin,
			func(a, b *Settings) bool {
				return a.WorkRules.LeaveLate == b.WorkRules.LeaveLate && a.WorkRules.LeaveMargin == b.WorkRules.LeaveMargin
			},
			func(to, from *Settings) {
				to.WorkRules.LeaveLate = from.WorkRules.LeaveLate
				to.WorkRules.LeaveMargin = from.WorkRules.LeaveMargin
			},
		},
		partOf(FieldPaidAnyway, func(s *Settings) *bool { return &s.PaidAnyway }),
		partOf(FieldKinds, func(s *Settings) *[]Kind { return &s.Kinds }),
		partOf(FieldDetour, func(s *Settings) *float64 { return &s.Driving.Detour }),
		partOf(FieldSpeed, func(s *Settings) *float64 { return &s.Driving.KmPerHour }),
		partOf(FieldParking, func(s *Settings) *Minutes { return &s.Driving.Parking }),
	}
	for _, price := range Prices {
		all = append(all, partOf(price.Field, price.Of))
	}
	return all
}()
