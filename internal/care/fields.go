package care

// Field is something that a list can say of a record. Its name is that of its column.
type Field string

// The fields that lists and records share.
const (
	FieldFileNo           Field = "file_no"
	FieldName             Field = "name"
	FieldPhone            Field = "phone"
	FieldAddress          Field = "address"
	FieldPatientNotes     Field = "patient_notes"
	FieldSector           Field = "sector"
	FieldFollowUp         Field = "follow_up"
	FieldFirm             Field = "firm"
	FieldAvoid            Field = "avoid"
	FieldCare             Field = "care"
	FieldDuration         Field = "duration"
	FieldBlood            Field = "blood"
	FieldWindow           Field = "window"
	FieldPreferred        Field = "preferred"
	FieldBreak            Field = "break"
	FieldOvertime         Field = "overtime"
	FieldEvenness         Field = "evenness"
	FieldCaution          Field = "caution"
	FieldCareVariation    Field = "care_variation"
	FieldDrivingVariation Field = "driving_variation"
	FieldLeaveMargin      Field = "leave_margin"
	FieldCostOvertime     Field = "cost_overtime"
	FieldCostPreferred    Field = "cost_preferred"
	FieldSkills           Field = "skills"
	FieldNursesNeeded     Field = "nurses_needed"
	FieldSecondSkills     Field = "second_skills"
	FieldSecondStay       Field = "second_stay"
	FieldAfterPrevious    Field = "after_previous"
	FieldSameNurse        Field = "same_nurse"
	FieldCanWait          Field = "can_wait"
	FieldNotes            Field = "notes"
	FieldDays             Field = "days"
	FieldFirstDay         Field = "first_day"
	FieldLastDay          Field = "last_day"
	FieldExcept           Field = "except"
	FieldNurseNo          Field = "nurse_no"
	FieldStatus           Field = "status"
	FieldHours            Field = "hours"
	FieldVisitingHours    Field = "visiting_hours"
	FieldWeek             Field = "week"
	FieldAbsences         Field = "absences"
	FieldMaxLoad          Field = "max_load"
	FieldStartsAtHome     Field = "starts_at_home"
	FieldEndsAtHome       Field = "ends_at_home"
	FieldWorking          Field = "working"
	FieldNeighbours       Field = "neighbours"
	FieldKinds            Field = "kinds"
	FieldKeeps            Field = "keeps"
	FieldCutoffs          Field = "cutoffs"
	FieldDropoff          Field = "dropoff"
	FieldMargin           Field = "margin"
	FieldPaidAnyway       Field = "paid_anyway"
	FieldDetour           Field = "detour"
	FieldSpeed            Field = "speed"
	FieldParking          Field = "parking"
	FieldCostRegular      Field = "cost_regular"
	FieldCostOnCall       Field = "cost_on_call"
	FieldCostContinuity   Field = "cost_continuity"
	FieldCostNeighbour    Field = "cost_neighbour"
	FieldCostFar          Field = "cost_far"
	FieldCostPutOff       Field = "cost_put_off"
	FieldCostMissed       Field = "cost_missed"
)

// Price describes one of the costs in the settings, so that forms and lists can treat them all alike.
type Price struct {
	Field Field
	// Of points to the cost in some settings, and Most is its highest value.
	Of   func(*Settings) *Minutes
	Most Minutes
}

// Prices lists the costs.
var Prices = []Price{
	{FieldCostRegular, func(s *Settings) *Minutes { return &s.Costs.Regular }, maxCost},
	{FieldCostOnCall, func(s *Settings) *Minutes { return &s.Costs.OnCall }, maxCost},
	{FieldCostContinuity, func(s *Settings) *Minutes { return &s.Costs.Continuity }, maxCost},
	{FieldCostNeighbour, func(s *Settings) *Minutes { return &s.Costs.NeighbourSector }, maxCost},
	{FieldCostFar, func(s *Settings) *Minutes { return &s.Costs.FarSector }, maxCost},
	{FieldCostPutOff, func(s *Settings) *Minutes { return &s.Costs.PutOff }, maxCost},
	{FieldCostMissed, func(s *Settings) *Minutes { return &s.Costs.Missed }, maxCost},
	{FieldCostOvertime, func(s *Settings) *Minutes { return &s.Costs.Overtime }, maxRate},
	{FieldCostPreferred, func(s *Settings) *Minutes { return &s.Costs.Preferred }, maxRate},
}
