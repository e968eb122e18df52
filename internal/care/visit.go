package care

// Visit is care to give to a patient on a day.
type Visit struct {
	ID      VisitID   `json:"id"`
	Patient PatientID `json:"patient"`
	Task
	// Recurring says that it comes from the recurring care of the same id. It follows that care
	// unless it is Edited or has a LastImported.
	Recurring bool `json:"recurring,omitempty"`
	Edited    bool `json:"edited,omitempty"`
	// ByHand says that the user added it, so no list removes it.
	ByHand bool `json:"by_hand,omitempty"`
	// LastImported is what a list last said. The next import applies only what differs from it.
	LastImported *Task `json:"listed,omitempty"`
	// Pin is the nurse and Fixed the start time that the user has chosen; 0 for none.
	Pin   NurseID `json:"pin,omitempty"`
	Fixed Clock   `json:"fixed,omitempty"`
	// SecondPin is the Pin of the second nurse's part.
	SecondPin NurseID `json:"second_pin,omitempty"`
	// A cancelled visit stays in its day, so that no list or recurring care brings it back.
	Cancelled bool    `json:"cancelled,omitempty"`
	MovedTo   Date    `json:"moved_to,omitzero"`
	MovedAs   VisitID `json:"moved_as,omitempty"`
	// CancelledByList says that the last list to name the visit called it off. A later list may then bring it back.
	CancelledByList bool `json:"cancelled_by_list,omitempty"`
	// NotCarried says that the user declined to carry it over to a later day.
	NotCarried bool `json:"not_carried,omitempty"`
	// Confirmed lists the pairs of this visit and another of the same care that the user says are both needed.
	Confirmed []PairKey `json:"confirmed,omitempty"`
}

// FollowsRecurrence says that the visit takes its task from recurring care, since neither the user nor a list has
// given it another.
func (v Visit) FollowsRecurrence() bool { return v.Recurring && !v.Edited && v.LastImported == nil }

// Starts spans the times when the visit may start: its fixed time, or else its windows.
func (v Visit) Starts() Hours {
	if v.Fixed != 0 {
		return Hours{v.Fixed, v.Fixed}
	}
	return v.Window
}

// Task is what a visit is for, and what it needs.
type Task struct {
	Care     string  `json:"care,omitempty"`
	Duration Minutes `json:"duration"`
	Blood    bool    `json:"blood,omitempty"`
	// Window holds the start of the visit. If it has several windows, Several lists them and Window spans them.
	// See [Task.Windows] and [Task.SetWindows].
	Window  Hours   `json:"window"`
	Several Windows `json:"windows,omitempty"`
	// Preferred, if set, is the part of the window that suits the patient.
	Preferred Hours       `json:"preferred,omitzero"`
	Skills    []string    `json:"skills,omitempty"`
	Second    SecondNurse `json:"second,omitzero"`
	After     Gap         `json:"after,omitzero"`
	// Row is its place among its patient's rows, from 1. It is set only if a gap needs an order that the ids lack.
	Row     int    `json:"row,omitempty"`
	CanWait bool   `json:"can_wait,omitempty"`
	Notes   string `json:"notes,omitempty"`
	// Elsewhere is set when the visit is not at the patient's home.
	Elsewhere Address `json:"elsewhere,omitzero"`
}
