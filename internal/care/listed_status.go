package care

// ListedStatus is what another system's list says of a visit.
type ListedStatus int

// A visit that is cancelled or on hold is NotToBeMade. PatientAway, as in hospital, is about all the day's visits.
const (
	ToBeMade ListedStatus = iota
	NotToBeMade
	AlreadyMade
	PatientAway
)

// CallsOff says that the visit is not wanted.
func (s ListedStatus) CallsOff() bool { return s == NotToBeMade || s == PatientAway }
