package care

// ListedStatus is what another system's list says of a visit.
type ListedStatus int

// A visit that is cancelled, on hold or in hospital is NotToBeMade.
const (
	ToBeMade ListedStatus = iota
	NotToBeMade
	AlreadyMade
)
