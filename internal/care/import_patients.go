package care

import (
	"cmp"
	"maps"
	"slices"
)

// recognise finds the patient of each identity in a list, or 0 for a new one. What agrees in full is
// matched first; then a file number alone, and last a name where one side has no number and
// the addresses do not differ. Two names under
// one number in the same list stay two patients, so that a slip in a number hides nobody.
func (c *Clinic) recognise(rows []VisitRow) map[Identity]PatientID {
	exact := map[Identity]PatientID{}
	byNumber := map[string][]PatientID{}
	byName := map[string][]PatientID{}
	for _, p := range c.PatientList() {
		id := p.Identity()
		for _, said := range without([]*Patient{p.LastImported, p.LastImportedRoster}, nil) {
			exact[said.Identity()] = cmp.Or(exact[said.Identity()], p.ID)
		}
		exact[id] = p.ID
		byNumber[id.number] = append(byNumber[id.number], p.ID)
		byName[id.name] = append(byName[id.name], p.ID)
	}
	delete(byNumber, "")
	delete(byName, "")
	found := map[Identity]PatientID{}
	taken := map[PatientID]bool{}
	for _, candidates := range []func(Identity, Address) []PatientID{
		func(id Identity, _ Address) []PatientID { return without([]PatientID{exact[id]}, 0) },
		func(id Identity, _ Address) []PatientID { return byNumber[id.number] },
		func(id Identity, home Address) []PatientID {
			return slices.DeleteFunc(slices.Clone(byName[id.name]), func(namesake PatientID) bool {
				p := c.Patients[namesake]
				return id.number != "" && p.FileNo != "" || home.Street != "" && p.Home.Street != "" && Fold(home.Street) != Fold(p.Home.Street)
			})
		},
	} {
		for _, row := range rows {
			id := row.Identity()
			if only := candidates(id, row.Home); found[id] == 0 && len(only) == 1 && (!taken[only[0]] || id.name == "") {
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
		number := row.Identity().number
		names[number] = cmp.Or(names[number], row.Name)
	}
	rows = slices.Clone(rows)
	for i, row := range rows {
		if number := row.Identity().number; number != "" {
			rows[i].Name = cmp.Or(row.Name, names[number])
		}
	}
	return rows
}

// importPatients returns each row's patient. Of several rows about her, the first to fill a field counts.
// The standing list is the authority on patients. A day's list never empties a field, and gives way to her.
func (im *importer) importPatients(rows []VisitRow, standing bool) []RowResult {
	rows = named(rows)
	known := im.edit.Clinic.recognise(rows)
	placings := make([]RowResult, len(rows))
	about := map[Identity][]int{}
	for i, row := range rows {
		about[row.Identity()] = append(about[row.Identity()], i)
	}
	for i, row := range rows {
		group := about[row.Identity()]
		if group[0] != i {
			continue
		}
		now := Patient{}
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
		id := im.mergePatient(im.edit.Clinic.Patients[known[row.Identity()]], now, cells, standing)
		for _, j := range group {
			placings[j] = RowResult{Patient: id, Task: im.taskOf(rows[j], now.Home)}
		}
	}
	return placings
}

func (im *importer) patientOf(row VisitRow) Patient {
	p := Patient{
		FileNo: row.FileNo, Name: row.Name, Phone: row.Phone, Home: row.Home, Notes: row.PatientNotes,
		Sector: im.ensureSector(row.Sector), FollowUp: im.nurses.Only(row.FollowUp), Firm: row.Firm,
	}
	avoid := map[NurseID]bool{}
	for _, name := range row.Avoid {
		avoid[im.nurses.Only(name)] = true
	}
	p.Avoid = without(slices.Sorted(maps.Keys(avoid)), 0)
	return p
}

func (im *importer) mergePatient(p, now Patient, cells Cells, standing bool) PatientID {
	says, memory := cells.filled, &p.LastImported
	if standing {
		says, memory = cells.present, &p.LastImportedRoster
	}
	last := cmp.Or(*memory, new(Patient))
	if FoldNumber(now.FileNo) == FoldNumber(p.FileNo) && len(now.FileNo) < len(p.FileNo) {
		now.FileNo = p.FileNo // Excel lost its zeros
	}
	now.Home = completed(now.Home, last.Home)
	if !now.Home.Located() {
		now.Home = im.edit.Clinic.Geocoded(completed(now.Home, p.Home))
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
	var kept []Field
	*memory, kept = patientParts.merge(&p, last, now, says, !standing)
	p.Firm = p.Firm && p.FollowUp != 0
	if slices.Contains(p.Avoid, p.FollowUp) {
		p.FollowUp, p.Firm = 0, false
	}
	if len(kept) > 0 {
		im.result.Differences = append(im.result.Differences, Difference{Kind: Kept, About: AboutPatient, Who: p.Label(), Fields: kept, Old: p, Now: now})
	}
	return im.edit.PutPatient(p)
}

// taskOf fills in what a row leaves to its kind of care. home is what the list gives as the patient's.
func (im *importer) taskOf(row VisitRow, home Address) Task {
	task := row.Task
	kind := im.edit.Clinic.Settings.Kind(row.Care)
	task.Duration = cmp.Or(task.Duration, kind.Duration)
	if !row.Cells.filled(FieldSkills) && len(task.Skills) == 0 {
		task.Skills = kind.Skills
	}
	if !row.Cells.filled(FieldBlood) {
		task.Blood = task.Blood || kind.Blood || im.draws[Fold(row.Care)]
	}
	if completed(row.Home, home) != home {
		task.Elsewhere = im.edit.Clinic.Geocoded(im.edit.Clinic.asChosen(row.Home, cmp.Or(row.Date, im.options.Date)))
	}
	return task
}
