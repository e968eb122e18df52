package importer

import (
	"cmp"
	"maps"
	"slices"

	"tournee/internal/care"
	"tournee/internal/collections"
)

// recognise finds the patient of each identity in a list, or 0 for a new one. What agrees in full is
// matched first; then a file number alone, and last a name where one side has no number and
// the addresses do not differ. Two names under
// one number in the same list stay two patients, so that a slip in a number hides nobody.
func recognise(c *care.Clinic, rows []VisitRow) map[care.Identity]care.PatientID {
	exact := map[care.Identity]care.PatientID{}
	byNumber := map[string][]care.PatientID{}
	byName := map[string][]care.PatientID{}
	for _, p := range c.PatientList() {
		id := p.Identity()
		for _, said := range collections.Without([]*care.Patient{p.LastImported, p.LastImportedRoster}, nil) {
			exact[said.Identity()] = cmp.Or(exact[said.Identity()], p.ID)
		}
		exact[id] = p.ID
		byNumber[id.Number()] = append(byNumber[id.Number()], p.ID)
		byName[id.Name()] = append(byName[id.Name()], p.ID)
	}
	delete(byNumber, "")
	delete(byName, "")
	found := map[care.Identity]care.PatientID{}
	taken := map[care.PatientID]bool{}
	for _, candidates := range []func(care.Identity, care.Address) []care.PatientID{
		func(id care.Identity, _ care.Address) []care.PatientID {
			return collections.Without([]care.PatientID{exact[id]}, 0)
		},
		func(id care.Identity, _ care.Address) []care.PatientID { return byNumber[id.Number()] },
		func(id care.Identity, home care.Address) []care.PatientID {
			return slices.DeleteFunc(slices.Clone(byName[id.Name()]), func(namesake care.PatientID) bool {
				p := c.Patients[namesake]
				return id.Number() != "" && p.FileNo != "" || home.Street != "" && p.Home.Street != "" && care.Fold(home.Street) != care.Fold(p.Home.Street)
			})
		},
	} {
		for _, row := range rows {
			id := row.Identity()
			if only := candidates(id, row.Home); found[id] == 0 && len(only) == 1 && (!taken[only[0]] || id.Name() == "") {
				found[id], taken[only[0]] = only[0], true
			}
		}
	}
	return found
}

// named gives a row that has a file number alone the name that another row has for it.
func named(rows []VisitRow) []VisitRow {
	names := map[string]string{}
	for _, row := range rows {
		number := row.Identity().Number()
		names[number] = cmp.Or(names[number], row.Name)
	}
	rows = slices.Clone(rows)
	for i, row := range rows {
		if number := row.Identity().Number(); number != "" {
			rows[i].Name = cmp.Or(row.Name, names[number])
		}
	}
	return rows
}

// importPatients returns each row's patient. Of several rows about her, the first to fill a field counts.
// The standing list is the authority on patients. A day's list never empties a field, and gives way to her.
func (im *importer) importPatients(rows []VisitRow, standing bool) []RowResult {
	rows = named(rows)
	known := recognise(im.clinic, rows)
	placings := make([]RowResult, len(rows))
	about := map[care.Identity][]int{}
	for i, row := range rows {
		about[row.Identity()] = append(about[row.Identity()], i)
	}
	for i, row := range rows {
		group := about[row.Identity()]
		if group[0] != i {
			continue
		}
		now := care.Patient{}
		cells := Cells{}
		for _, j := range group {
			said := im.patientOf(rows[j])
			for _, p := range patientParts {
				if filled, present := rows[j].Cells[p.field]; present && !cells[p.field] {
					p.copy(&now, &said)
					cells[p.field] = filled
				}
			}
		}
		id := im.mergePatient(im.clinic.Patients[known[row.Identity()]], now, cells, standing)
		for _, j := range group {
			placings[j] = RowResult{Patient: id, Task: im.taskOf(rows[j], now.Home)}
		}
	}
	return placings
}

func (im *importer) patientOf(row VisitRow) care.Patient {
	p := care.Patient{
		FileNo: row.FileNo, Name: row.Name, Phone: row.Phone, Home: row.Home, Notes: row.PatientNotes,
		Sector: im.edit.EnsureSector(row.Sector), FollowUp: im.nurses.Only(row.FollowUp), Firm: row.Firm,
	}
	avoid := map[care.NurseID]bool{}
	for _, name := range row.Avoid {
		avoid[im.nurses.Only(name)] = true
	}
	p.Avoid = collections.Without(slices.Sorted(maps.Keys(avoid)), 0)
	return p
}

func (im *importer) mergePatient(p, now care.Patient, cells Cells, standing bool) care.PatientID {
	says, memory := cells.filled, &p.LastImported
	if standing {
		says, memory = cells.present, &p.LastImportedRoster
	}
	last := cmp.Or(*memory, new(care.Patient))
	if care.FoldNumber(now.FileNo) == care.FoldNumber(p.FileNo) && len(now.FileNo) < len(p.FileNo) {
		now.FileNo = p.FileNo // Excel lost its zeros
	}
	now.Home = now.Home.FilledFrom(last.Home)
	if !now.Home.Located() {
		now.Home = im.clinic.Geocoded(now.Home.FilledFrom(p.Home))
	}
	// A patient who has moved must not be sought at a home that was once corrected by hand.
	if now.Home.MovedFrom(last.Home) && now.Home.MovedFrom(p.Home) {
		p.Home = now.Home
	}
	// What the map has found since is no edit of hers.
	if p.Home.PlacedByMap() && p.Home.WithoutPosition() == last.Home.WithoutPosition() {
		last = new(*last)
		last.Home = p.Home
	}
	var kept []care.Field
	*memory, kept = patientParts.merge(&p, last, now, says, !standing)
	p.Firm = p.Firm && p.FollowUp != 0
	if slices.Contains(p.Avoid, p.FollowUp) {
		p.FollowUp, p.Firm = 0, false
	}
	if len(kept) > 0 {
		im.result.Differences = append(im.result.Differences, Difference{Kind: Kept, About: AboutPatient, Who: p.Label(), Fields: kept, OldPatient: p, NewPatient: now})
	}
	return im.edit.PutPatient(p)
}

// taskOf fills in what a row leaves to its kind of care. home is what the list gives as the patient's.
func (im *importer) taskOf(row VisitRow, home care.Address) care.Task {
	task := row.Task
	kind := im.clinic.Settings.Kind(row.Care)
	task.Duration = cmp.Or(task.Duration, kind.Duration)
	if !row.Cells.filled(care.FieldSkills) && len(task.Skills) == 0 {
		task.Skills = kind.Skills
	}
	if !row.Cells.filled(care.FieldBlood) {
		task.Blood = task.Blood || kind.Blood || im.draws[care.Fold(row.Care)]
	}
	if row.Home.FilledFrom(home) != home {
		task.Elsewhere = im.clinic.Geocoded(asChosen(im.clinic, row.Home, cmp.Or(row.Date, im.options.Date)))
	}
	return task
}

// asChosen gives a visit away from home the pin that she gave its address in the weeks before.
func asChosen(c *care.Clinic, a care.Address, date care.Date) care.Address {
	const weeks = 5
	for back := range care.Date(7 * weeks) {
		for _, v := range c.StoredDay(date - back).Visits {
			if known := v.Elsewhere; known.Match == care.Chosen && !a.Located() && a.FilledFrom(known) == known {
				return known
			}
		}
	}
	return a
}
