package care

import (
	"slices"
	"strings"
	"unicode"

	"tournee/solver/model"
)

// Board is a day and its plan, worked out for showing: screen, paper and workbook all read it. It
// stands alone, and is never changed.
type Board struct {
	Date     Date     `json:"date"`
	Settings Settings `json:"settings"`
	// Now is 0 until the day has begun.
	Now   Clock `json:"now,omitempty"`
	Night Night `json:"night,omitzero"`
	// Planned is false until the day has a plan; all visits are then unplaced.
	Planned  bool       `json:"planned"`
	Tours    []Tour     `json:"tours"`
	Idle     []Duty     `json:"idle"`
	Unplaced []Unplaced `json:"unplaced"`
	// Withdrawn names the nurses who hold a sheet, but have no tour. It is set for paper only.
	Withdrawn []string `json:"withdrawn,omitempty"`
	// Calls is the call list. It is set for paper only, and only if that page is printed.
	Calls []Call `json:"calls,omitempty"`
	// ByRoad says that its times come from a map.
	ByRoad bool        `json:"by_road,omitempty"`
	Slower Percent     `json:"slower,omitempty"`
	Map    Geography   `json:"-"`
	Areas  []Area      `json:"-"`
	Cost   model.Parts `json:"-"`
	// Risk is the expected cost of lateness on the road, on top of Cost.
	Risk model.Cost `json:"-"`
}

// Tour finds a nurse's tour.
func (b *Board) Tour(nurse NurseID) (Tour, bool) {
	if i := slices.IndexFunc(b.Tours, func(t Tour) bool { return t.Nurse.ID == nurse }); i >= 0 {
		return b.Tours[i], true
	}
	return Tour{}, false
}

// Duty is a nurse who works on the day.
type Duty struct {
	Nurse Nurse        `json:"nurse"`
	Hours WorkingHours `json:"hours"`
	// Meetings are those of [Settings.MeetingsOf].
	Meetings []Meeting `json:"meetings,omitempty"`
	// ClocksMove is how far the clocks go forward during the shift, which is then shorter by as much.
	ClocksMove Minutes `json:"clocks_move,omitempty"`
	Sector     Sector  `json:"sector,omitzero"`
	// Rank is the nurse's place among all nurses, which changes neither with the plan nor with an absence.
	Rank int `json:"rank"`
	// Leaving marks an absent nurse who had begun, and who only drives back.
	Leaving bool `json:"leaving,omitempty"`
}

// UnplacedVisit finds a visit among those that no tour makes.
func (b *Board) UnplacedVisit(visit VisitID) (Unplaced, bool) {
	if i := slices.IndexFunc(b.Unplaced, func(u Unplaced) bool { return u.Visit.ID == visit }); i >= 0 {
		return b.Unplaced[i], true
	}
	return Unplaced{}, false
}

// Detail finds a visit, placed or not.
func (b *Board) Detail(visit VisitID) (VisitDetail, bool) {
	details := b.details()
	i := slices.IndexFunc(details, func(d VisitDetail) bool { return d.Visit.ID == visit })
	if i < 0 || visit == 0 {
		return VisitDetail{}, false
	}
	return details[i], true
}

// withoutMap drops the parts of a board that are large and are never stored.
func (b Board) withoutMap() Board {
	b.Map = nil
	b.Areas = nil
	return b
}

// details lists the detail of each stop and each unplaced visit. It is zero for a stop that is not a visit.
func (b *Board) details() (details []VisitDetail) {
	for _, tour := range b.Tours {
		for _, stop := range tour.Stops {
			details = append(details, stop.Detail)
		}
	}
	for _, u := range b.Unplaced {
		details = append(details, u.VisitDetail)
	}
	return details
}

// duties lists the idle nurses, and then those who have a tour.
func (b *Board) duties() []Duty {
	duties := slices.Clone(b.Idle)
	for _, tour := range b.Tours {
		duties = append(duties, tour.Duty)
	}
	return duties
}

func (b *Board) duty(nurse NurseID) (Duty, bool) {
	duties := b.duties()
	if i := slices.IndexFunc(duties, func(d Duty) bool { return d.Nurse.ID == nurse }); i >= 0 {
		return duties[i], true
	}
	return Duty{}, false
}

// OnTheMap says that the clinic and some visit have a position, without which there is nothing to plan.
func (b *Board) OnTheMap() bool {
	located := func(u Unplaced) bool { return u.Address.Located() }
	someVisit := len(b.Tours) > 0 || slices.ContainsFunc(b.Unplaced, located)
	return b.Settings.Address.Located() && someVisit
}

// Placement is a visit with its place in a plan. Nurse, Number and Start are zero if it has none.
type Placement struct {
	VisitDetail
	Nurse  Nurse
	Number int
	Start  Clock
}

func (t Tour) placement(stop Stop) Placement {
	return Placement{VisitDetail: stop.Detail, Nurse: t.Nurse, Number: stop.Number, Start: stop.Start}
}

// placements lists every visit of the board once, tour by tour, and then the unplaced ones.
func (b *Board) placements() []Placement {
	count := len(b.Unplaced)
	for i := range b.Tours {
		count += len(b.Tours[i].Stops)
	}
	all := make([]Placement, 0, count)
	for _, tour := range b.Tours {
		for _, stop := range tour.Stops {
			if stop.CountsAsVisit() {
				all = append(all, tour.placement(stop))
			}
		}
	}
	for _, u := range b.Unplaced {
		if !u.Visit.ID.IsSecond() {
			all = append(all, Placement{VisitDetail: u.VisitDetail})
		}
	}
	return all
}

// withDetails returns a copy of the board in which a function has changed the detail of each stop and unplaced visit.
func (b Board) withDetails(change func(*VisitDetail)) Board {
	changedStops := func(stops []Stop) []Stop {
		stops = slices.Clone(stops)
		for i := range stops {
			change(&stops[i].Detail)
		}
		return stops
	}
	b.Tours = slices.Clone(b.Tours)
	for i, tour := range b.Tours {
		b.Tours[i].Stops = changedStops(tour.Stops)
		b.Tours[i].Removed = changedStops(tour.Removed)
	}
	b.Unplaced = slices.Clone(b.Unplaced)
	for i := range b.Unplaced {
		change(&b.Unplaced[i].VisitDetail)
	}
	b.Calls = slices.Clone(b.Calls)
	for i := range b.Calls {
		change(&b.Calls[i].Detail)
	}
	return b
}

// WithInitials returns a board that names each patient by initials only.
func (b *Board) WithInitials() *Board {
	return new(b.withDetails(func(d *VisitDetail) { d.Patient.Name = initials(d.Patient.Name) }))
}

// initials turns "Marie-Ève Côté" into "M. È. C.".
func initials(name string) string {
	isSeparator := func(r rune) bool { return !unicode.IsLetter(r) && r != '\'' && r != '’' }
	var letters []string
	for word := range strings.FieldsFuncSeq(name, isSeparator) {
		first := string([]rune(word)[0])
		letters = append(letters, strings.ToUpper(first)+".")
	}
	return strings.Join(letters, " ")
}
