package care

import (
	"slices"

	"tournee/internal/collections"
)

// Settings are the clinic's own facts and choices.
type Settings struct {
	Name    string  `json:"name,omitempty"`
	Phone   string  `json:"phone,omitempty"`
	Address Address `json:"address,omitzero"`
	// Hours are those of a nurse who has no others.
	Hours Hours `json:"hours"`
	// VisitingHours hold the visits that have no window.
	VisitingHours Hours   `json:"visiting_hours,omitzero"`
	Cutoffs       []Clock `json:"cutoffs,omitempty"`
	Dropoff       Minutes `json:"dropoff"`
	// Margin is how long before a cut-off samples are to be back.
	Margin    Minutes   `json:"margin,omitempty"`
	Closures  []Closure `json:"closures,omitempty"`
	Meetings  []Meeting `json:"meetings,omitempty"`
	Costs     Costs     `json:"costs"`
	Driving   Driving   `json:"driving"`
	WorkRules WorkRules `json:"team,omitzero"`
	Caution   Caution   `json:"caution,omitempty"`
	Variation Variation `json:"variation,omitzero"`
	// PaidAnyway makes the regular nurses who are on duty free.
	PaidAnyway bool   `json:"paid_anyway,omitempty"`
	Kinds      []Kind `json:"kinds,omitempty"`
	// KeepMonths is the age at which days are erased; 0 keeps them for good.
	KeepMonths     int                      `json:"keep_months,omitempty"`
	ColumnMappings map[string]ColumnMapping `json:"layouts,omitempty"`
	// LastImported is what lists last said. The next import applies only what differs from it.
	LastImported *Settings `json:"listed,omitempty"`
}

// Kind is a kind of care, and what a visit for it needs unless it says otherwise.
type Kind struct {
	Name string `json:"name"`
	// Duration is 0 if each visit must give its own.
	Duration Minutes     `json:"duration"`
	Blood    bool        `json:"blood,omitempty"`
	Skills   []string    `json:"skills,omitempty"`
	Second   SecondNurse `json:"second,omitzero"`
	Points   LoadPoints  `json:"points"`
	// Keeps, if set, is the sample's stability: the longest time from the start of a draw to the clinic.
	Keeps Minutes `json:"keeps,omitempty"`
	// VisitingHours zero means the clinic's.
	VisitingHours Hours `json:"visiting_hours,omitzero"`
}

// LoadPoints measure how heavy care is, against a nurse's maximum load.
type LoadPoints int

// Kind finds a kind of care by its name. Care of no known kind has no duration, and counts one point.
func (s Settings) Kind(name string) Kind {
	folded := Fold(name)
	if i := slices.IndexFunc(s.Kinds, func(k Kind) bool { return Fold(k.Name) == folded }); i >= 0 {
		return s.Kinds[i]
	}
	return Kind{Points: 1}
}

// WithKind replaces the kind of a name, or adds one. A nil kind removes it.
func (s Settings) WithKind(name string, kind *Kind) Settings {
	s.Kinds = slices.DeleteFunc(slices.Clone(s.Kinds), func(k Kind) bool { return Fold(k.Name) == Fold(name) })
	if kind != nil {
		s.Kinds = append(s.Kinds, *kind)
	}
	slices.SortFunc(s.Kinds, func(a, b Kind) int { return compareNames(a.Name, b.Name) })
	return s
}

// deadlines are the cut-offs less the margin. Plans and paper know only these.
func (s Settings) deadlines() (deadlines []Clock) {
	for _, cutoff := range s.Cutoffs {
		deadlines = append(deadlines, max(cutoff-Clock(s.Margin), 1))
	}
	return slices.Compact(deadlines)
}

// Wage is what a plan pays for giving a nurse a tour, in minutes of driving.
func (s Settings) Wage(n Nurse) Minutes {
	switch {
	case n.OnCall:
		return s.Costs.OnCall
	case s.PaidAnyway:
		return 0
	}
	return s.Costs.Regular
}

// Limits of the values that the user can enter or import.
const (
	MaxCutoffs                = 48
	maxCost        Minutes    = 1_000_000
	MaxPoints      LoadPoints = 1000
	MaxEvery                  = 366
	LongestVisit   Minutes    = 12 * 60
	LongestPause   Minutes    = 120 // a drop-off, or parking
	LongestText               = 4000
	MaxDetour                 = 5
	LeastSpeed                = 3 // km/h
	MaxSpeed                  = 130
	FarthestMetres            = 150_000
)

// Costs are the minutes of driving that the clinic would accept to avoid each thing.
type Costs struct {
	Regular         Minutes `json:"regular"`
	OnCall          Minutes `json:"on_call"`
	Continuity      Minutes `json:"continuity"`
	NeighbourSector Minutes `json:"neighbour_sector"`
	FarSector       Minutes `json:"far_sector"`
	PutOff          Minutes `json:"put_off"` // an unserved visit that can wait
	Missed          Minutes `json:"missed"`  // one that cannot
	// Overtime and Preferred are for each minute of overtime, and each minute outside a preferred window.
	Overtime  Minutes `json:"overtime"`
	Preferred Minutes `json:"preferred"`
}

// DefaultSettings are those of a new clinic.
func DefaultSettings() Settings {
	return Settings{
		Hours:         Hours{From: At(8, 0), To: At(12, 0)},
		VisitingHours: DefaultVisitingHours,
		Cutoffs:       []Clock{At(10, 0), At(11, 0)},
		Dropoff:       3,
		Caution:       UsualCaution,
		Variation:     Variation{Care: 25, Driving: 15},
		Costs: Costs{
			Regular:         400,
			OnCall:          800,
			Continuity:      100,
			NeighbourSector: 40,
			FarSector:       60,
			PutOff:          2000,
			Missed:          20000,
			Overtime:        3,
			Preferred:       1,
		},
		Driving: Driving{Detour: 1.3, KmPerHour: 45, Parking: 2},
	}
}

// ColumnMapping is what the user has said of a table, for all lists with the same headings.
type ColumnMapping struct {
	Table string `json:"table"`
	// Columns holds meanings by the column's place. The others are known by their headings.
	Columns map[int]string `json:"columns,omitempty"`
	// Values holds, by the column's place, the texts that replace some values. A value is known by its digest.
	Values map[int]map[string]string `json:"values,omitempty"`
	// Answers holds the answers to the import's other questions, by their keys.
	Answers map[string]string `json:"answers,omitempty"`
	// Headless says that the first row is data. Such a mapping is not remembered.
	Headless bool `json:"-"`
}

// WithValue gives a copy of the mapping in which a text replaces a value of a column.
func (m ColumnMapping) WithValue(column int, value, text string) ColumnMapping {
	m = m.WithoutValue(column, value)
	m.Values[column][value] = text
	return m
}

// WithoutValue gives a copy of the mapping in which a value of a column stands as it is.
func (m ColumnMapping) WithoutValue(column int, value string) ColumnMapping {
	m.Values = collections.CloneMap(m.Values)
	m.Values[column] = collections.CloneMap(m.Values[column])
	delete(m.Values[column], value)
	return m
}

// SettingsOn gives the settings that a day is planned with. Their cut-offs are the deadlines, margin taken off,
// and their meetings are that day's.
func (c *Clinic) SettingsOn(date Date) Settings {
	if board, closed := c.closedBoard(date); closed {
		return board.Settings
	}
	settings := c.Settings
	settings.LastImported = nil
	settings.ColumnMappings = nil
	settings.Cutoffs = c.Settings.deadlines()
	isOnAnotherDay := func(m Meeting) bool { return !m.Rule.Due(date) }
	settings.Meetings = slices.DeleteFunc(slices.Clone(settings.Meetings), isOnAnotherDay)
	return settings
}
