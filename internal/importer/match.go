package importer

import (
	"cmp"
	"slices"

	"tournee/internal/care"
)

// patientIndex finds the patients whom a row may be about.
type patientIndex struct {
	patients map[care.PatientID]care.Patient
	// byIdentity also knows a patient by the identities that lists last gave.
	byIdentity       map[care.Identity]care.PatientID
	byNumber, byName map[string][]care.PatientID
}

func indexPatients(c *care.Clinic) patientIndex {
	index := patientIndex{
		patients:   c.Patients,
		byIdentity: map[care.Identity]care.PatientID{},
		byNumber:   map[string][]care.PatientID{},
		byName:     map[string][]care.PatientID{},
	}
	for _, p := range c.PatientList() {
		for _, imported := range []*care.Patient{p.LastImported, p.LastImportedRoster} {
			if imported != nil && index.byIdentity[imported.Identity()] == 0 {
				index.byIdentity[imported.Identity()] = p.ID
			}
		}
		identity := p.Identity()
		index.byIdentity[identity] = p.ID
		index.byNumber[identity.Number()] = append(index.byNumber[identity.Number()], p.ID)
		index.byName[identity.Name()] = append(index.byName[identity.Name()], p.ID)
	}
	delete(index.byNumber, "")
	delete(index.byName, "")
	return index
}

func (x patientIndex) sameIdentity(identity care.Identity, _ care.Address) []care.PatientID {
	if id, found := x.byIdentity[identity]; found {
		return []care.PatientID{id}
	}
	return nil
}

func (x patientIndex) sameNumber(identity care.Identity, _ care.Address) []care.PatientID {
	return x.byNumber[identity.Number()]
}

// sameName leaves out a namesake if both sides have a file number, or if the streets differ.
func (x patientIndex) sameName(identity care.Identity, home care.Address) []care.PatientID {
	return slices.DeleteFunc(slices.Clone(x.byName[identity.Name()]), func(namesake care.PatientID) bool {
		p := x.patients[namesake]
		bothNumbered := identity.Number() != "" && p.FileNo != ""
		bothHaveStreets := home.Street != "" && p.Home.Street != ""
		return bothNumbered || bothHaveStreets && care.Fold(home.Street) != care.Fold(p.Home.Street)
	})
}

// matchPatients finds the patient of each identity in a list, or 0 for a new one. It matches whole identities first,
// then file numbers, and last names. Two names under one number in the same list stay two patients, so that a slip in
// a number hides nobody.
func matchPatients(c *care.Clinic, rows []VisitRow) map[care.Identity]care.PatientID {
	index := indexPatients(c)
	passes := []func(care.Identity, care.Address) []care.PatientID{index.sameIdentity, index.sameNumber, index.sameName}
	matches := map[care.Identity]care.PatientID{}
	taken := map[care.PatientID]bool{}
	for _, candidatesFor := range passes {
		for _, row := range rows {
			identity := row.Identity()
			candidates := candidatesFor(identity, row.Home)
			if matches[identity] != 0 || len(candidates) != 1 {
				continue
			}
			if id := candidates[0]; !taken[id] || identity.Name() == "" {
				matches[identity] = id
				taken[id] = true
			}
		}
	}
	return matches
}

// existingTask is a visit or some recurring care that a row may be about.
type existingTask struct {
	patient care.PatientID
	// task is what lists last said, or else what the user entered.
	task care.Task
	// replaceable says that an earlier list gave it, and that this one takes the place of that list.
	replaceable bool
}

// existing describes a patient's task for matching. lastImported is nil if no list has given it.
func (m *merger) existing(patient care.PatientID, task care.Task, lastImported *care.Task) existingTask {
	return existingTask{
		patient: patient,
		task:    *cmp.Or(lastImported, &task),
		// A list that adds to earlier lists replaces none of their tasks, unless it names the same care.
		replaceable: lastImported != nil && !m.options.Adding,
	}
}

// noMatch stands for a row that is about a new task.
const noMatch = -1

// matchTasks gives the index of the existing task that each row is about, or noMatch. Within one patient it matches
// equal tasks first, then by care and window together, by care, by window, and last the patient's only task. A task
// that is not replaceable is matched only by its care.
func matchTasks(rows []RowResult, existing []existingTask) []int {
	byPatient := map[care.PatientID][]int{}
	for j, old := range existing {
		byPatient[old.patient] = append(byPatient[old.patient], j)
	}
	onlyTask := func(old existingTask, _ care.Task) bool { return old.replaceable && len(byPatient[old.patient]) == 1 }
	passes := []func(existingTask, care.Task) bool{equalTask, sameCareAndWindow, sameCare, sameWindow, onlyTask}

	matches := slices.Repeat([]int{noMatch}, len(rows))
	taken := make([]bool, len(existing))
	for _, fits := range passes {
		for i, row := range rows {
			for _, j := range byPatient[row.Patient] {
				if matches[i] == noMatch && !taken[j] && fits(existing[j], row.Task) {
					matches[i] = j
					taken[j] = true
				}
			}
		}
	}
	return matches
}

func equalTask(old existingTask, t care.Task) bool { return old.replaceable && care.Same(t, old.task) }

func sameCareAndWindow(old existingTask, t care.Task) bool {
	return care.Fold(t.Care) == care.Fold(old.task.Care) && sameWindows(t, old.task)
}

func sameCare(old existingTask, t care.Task) bool {
	overlaps := t.Windows().Overlaps(old.task.Windows()...)
	return care.Fold(t.Care) == care.Fold(old.task.Care) && (old.replaceable || overlaps)
}

func sameWindow(old existingTask, t care.Task) bool {
	return old.replaceable && sameWindows(t, old.task) && !t.HasNoWindow()
}
