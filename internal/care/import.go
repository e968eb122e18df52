package care

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// Import takes a list into the clinic. Its visits replace those of their days.
func (e *Edit) Import(list List, date Date) {
	if row := list.Clinic; row != nil {
		s := e.Settings
		s.Name, s.Address = row.Name, row.Address
		if row.Cutoffs != nil {
			s.Cutoffs = row.Cutoffs
		}
		e.PutSettings(s)
	}
	dates := list.Dates(date)
	if len(dates) == 0 {
		dates = []Date{date}
	}
	if len(list.Nurses) > 0 {
		e.importNurses(list.Nurses, dates)
	}
	patients := e.importPatients(list.Visits)
	for _, on := range list.Dates(date) {
		var rows []VisitRow
		var visits []Visit
		for i, row := range list.Visits {
			if row.on(date) == on {
				visit := Visit{ID: VisitID(e.newID()), Patient: patients[i], Task: row.Task}
				if row.Home != (Address{}) && row.Home != e.Patients[visit.Patient].Home {
					visit.Elsewhere = row.Home
				}
				rows, visits = append(rows, row), append(visits, visit)
			}
		}
		day := e.Day(on)
		day.Visits, day.Plan = visits, e.planByHand(rows, visits)
		e.PutDay(day)
	}
}

// importNurses takes the rows as the whole staff of those days.
func (e *Edit) importNurses(rows []NurseRow, dates []Date) {
	attendance := map[NurseID]Attendance{}
	for id := range e.Nurses {
		attendance[id] = Attendance{}
	}
	known := e.Directory()
	for _, row := range rows {
		nurse := e.Nurses[known.only(cmp.Or(row.No, row.Name))]
		nurse.No, nurse.Name, nurse.OnCall = cmp.Or(nurse.No, row.No), row.Name, row.OnCall
		nurse.Sector, nurse.Skills = e.sectorNamed(row.Sector), row.Skills
		attendance[e.PutNurse(nurse)] = Attendance{Working: row.Working, Hours: row.Hours(e.Settings.Hours)}
	}
	for _, date := range dates {
		day := e.Day(date)
		day.Attendance = attendance
		e.PutDay(day)
	}
}

// Identity is equal for rows that are about the same patient. Rows that share a file number but not
// a name are kept apart, so that a slip in a number hides nobody.
func (r VisitRow) Identity() [3]string {
	if r.FileNo == "" {
		return [3]string{"", foldName(r.Name), Fold(r.Home.String())}
	}
	return [3]string{foldNumber(r.FileNo), foldName(r.Name)}
}

// importPatients returns each row's patient. The first row about a patient gives her details.
func (e *Edit) importPatients(rows []VisitRow) []PatientID {
	known := map[[3]string]PatientID{}
	for _, id := range slices.Sorted(maps.Keys(e.Patients)) {
		p := e.Patients[id]
		known[VisitRow{FileNo: p.FileNo, Name: p.Name, Home: p.Home}.Identity()] = id
	}
	nurses, met := e.Directory(), map[PatientID]bool{}
	ids := make([]PatientID, len(rows))
	for i, row := range rows {
		p := Patient{ID: known[row.Identity()]}
		if met[p.ID] {
			p = e.Patients[p.ID]
		}
		p.FileNo, p.Name, p.Phone = cmp.Or(p.FileNo, row.FileNo), cmp.Or(p.Name, row.Name), cmp.Or(p.Phone, row.Phone)
		p.Home, p.Sector = cmp.Or(p.Home, row.Home), cmp.Or(p.Sector, e.sectorNamed(row.Sector))
		p.FollowUp = cmp.Or(p.FollowUp, nurses.only(row.FollowUp))
		ids[i] = e.PutPatient(p)
		known[row.Identity()], met[ids[i]] = ids[i], true
	}
	return ids
}

func (e *Edit) sectorNamed(name string) SectorID {
	folded := Fold(name)
	if folded == "" {
		return 0
	}
	for id, sector := range e.Sectors {
		if Fold(sector.Name) == folded {
			return id
		}
	}
	return e.PutSector(Sector{Name: name})
}

// planByHand is nil if no row is assigned. Rows without an order follow the others.
func (e *Edit) planByHand(rows []VisitRow, visits []Visit) *Plan {
	nurses, rank := e.Directory(), map[VisitID]int{}
	plan := &Plan{Orders: map[NurseID][]VisitID{}}
	for i, row := range rows {
		if nurse := nurses.only(row.Assigned); nurse != 0 {
			plan.Orders[nurse], rank[visits[i].ID] = append(plan.Orders[nurse], visits[i].ID), math.MaxInt
			if row.Order != nil {
				rank[visits[i].ID] = *row.Order
			}
		}
	}
	for _, order := range plan.Orders {
		slices.SortStableFunc(order, func(a, b VisitID) int { return cmp.Compare(rank[a], rank[b]) })
	}
	if len(plan.Orders) == 0 {
		return nil
	}
	return plan
}
