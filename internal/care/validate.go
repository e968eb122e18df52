package care

import "slices"

// FaultCode says what makes a record invalid. Forms and lists share these rules, and each words them in its own way.
type FaultCode int

// The faults of a record.
const (
	// FaultEmpty is a field that must be filled.
	FaultEmpty FaultCode = iota + 1
	// FaultNobody is a person with neither a name nor a number.
	FaultNobody
	// FaultEndsBeforeStart is a period whose last day comes before its first.
	FaultEndsBeforeStart
	// FaultPreferredOutside is a preferred time that lies wholly outside the visit's windows.
	FaultPreferredOutside
	// FaultKeepsTooShort is a sample that would spoil before its draw ends.
	FaultKeepsTooShort
	// FaultHomeNeeded is a nurse who starts or ends at a home that has neither a position nor a street.
	FaultHomeNeeded
	// FaultFirmAlone is a firm follow-up without a follow-up nurse.
	FaultFirmAlone
	// FaultAvoidsOwnNurse is a follow-up nurse whom the patient also refuses.
	FaultAvoidsOwnNurse
	// FaultDaysOrInterval is recurring care that has both weekdays and an interval, or neither.
	FaultDaysOrInterval
)

// Fault is what is wrong with one field of a record.
type Fault struct {
	Field Field
	Code  FaultCode
}

// Faults lists what is wrong with a record. It is empty for a valid one.
type Faults []Fault

// Of returns the first fault of a field.
func (faults Faults) Of(field Field) (FaultCode, bool) {
	for _, fault := range faults {
		if fault.Field == field {
			return fault.Code, true
		}
	}
	return 0, false
}

// IsValidWindow reports whether the hours can be a visit's window, which may be a single minute.
func (h Hours) IsValidWindow() bool { return h.From <= h.To }

// IsValidShift reports whether the hours can be worked: a shift, unlike a window, must last.
func (h Hours) IsValidShift() bool { return h.From < h.To }

// Validate checks the fields of a task against each other.
func (t Task) Validate() Faults {
	hasPreferred := t.Preferred != Hours{}
	if hasPreferred && !t.Windows().Overlaps(t.Preferred, t.Preferred.dayLater()) {
		return Faults{{FieldPreferred, FaultPreferredOutside}}
	}
	return nil
}

// Validate checks a kind of care on its own. That no other kind has its name is for the caller to check.
func (k Kind) Validate() Faults {
	var faults Faults
	if k.Keeps > 0 && k.Keeps <= k.Duration {
		faults = append(faults, Fault{FieldKeeps, FaultKeepsTooShort})
	}
	if Fold(k.Name) == "" {
		faults = append(faults, Fault{FieldCare, FaultEmpty})
	}
	return faults
}

// Validate checks a nurse's record on its own. A home with only a street passes, since a map may place it.
func (n Nurse) Validate() Faults {
	var faults Faults
	if Fold(n.Name+n.No) == "" {
		faults = append(faults, Fault{FieldName, FaultNobody})
	}
	usesHome := n.StartsAtHome || n.EndsAtHome
	if usesHome && !n.Home.Located() && n.Home.Street == "" {
		faults = append(faults, Fault{FieldAddress, FaultHomeNeeded})
	}
	return faults
}

// Validate checks a patient's record on its own. [Clinic.DuplicateOf] checks it against the others.
func (p Patient) Validate() Faults {
	var faults Faults
	if Fold(p.Name+p.FileNo) == "" {
		faults = append(faults, Fault{FieldName, FaultNobody})
	}
	if p.Firm && p.FollowUp == 0 {
		faults = append(faults, Fault{FieldFirm, FaultFirmAlone})
	}
	if slices.Contains(p.Avoid, p.FollowUp) {
		faults = append(faults, Fault{FieldAvoid, FaultAvoidsOwnNurse})
	}
	return faults
}

// Validate checks the days of recurring care. An interval of several days needs a first day to count from.
func (r RecurrenceRule) Validate() Faults {
	var faults Faults
	if (r.Every > 0) == (len(r.Weekdays) > 0) {
		faults = append(faults, Fault{FieldDays, FaultDaysOrInterval})
	}
	if r.Every > 1 && r.First == 0 {
		faults = append(faults, Fault{FieldFirstDay, FaultEmpty})
	}
	return append(faults, ValidatePeriod(r.First, r.Last)...)
}

// ValidatePeriod checks the first and last day of an absence or of recurring care. A last day of 0 is no end.
func ValidatePeriod(first, last Date) Faults {
	if last != 0 && last < first {
		return Faults{{FieldLastDay, FaultEndsBeforeStart}}
	}
	return nil
}
