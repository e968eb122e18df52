package workbook

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/importer"
	"tournee/internal/parse"
)

// checkRowsTogether finds what is wrong between rows that each read well.
func (r *ParsedFiles) checkRowsTogether() {
	r.checkRepeatedNurses()
	r.checkRepeatedPatients(r.List.Visits, r.visitRows)
	r.checkRepeatedPatients(r.List.Roster, r.standingRows)
	r.checkUndated()
	if centre, known := r.centre(); known {
		r.checkDistances(centre)
		if r.clinicRow != nil {
			r.checkDistance(r.clinicRow, r.List.Clinic.Address, centre)
		}
	}
	r.sortProblems()
}

func (r *ParsedFiles) checkRepeatedNurses() {
	first := map[string]*row{}
	for i, nurse := range r.List.Nurses {
		key := "no " + care.Fold(nurse.No)
		c := colNurseNo
		if nurse.No == "" {
			key = "name " + care.Fold(nurse.Name)
			c = colName
		}
		if earlier, met := first[key]; met {
			r.nurseRows[i].fail(c, r.language.T("read.nurse_twice", "value", cmp.Or(nurse.No, nurse.Name), "row", strconv.Itoa(earlier.line.Number)))
		} else {
			first[key] = r.nurseRows[i]
		}
	}
}

func (r *ParsedFiles) checkRepeatedPatients(visits []importer.VisitRow, rows []*row) {
	l := r.language
	byNumber := map[string]int{}
	byPatient := map[care.Identity]int{}
	byContent := map[string]int{}
	for i, v := range visits {
		here := rows[i]
		identity := v.Identity()
		rowOf := func(j int) string { return strconv.Itoa(rows[j].line.Number) }
		if j := firstIndex(byContent, fmt.Sprint(identity, v.Home, v.Task, v.Date, v.Rule), i); j != i {
			here.report(Warning, here.line.Number, "", l.T("read.row_twice", "row", rowOf(j)))
		}
		if j := firstIndex(byNumber, identity.Number(), i); v.FileNo != "" && v.Name != "" && visits[j].Name != "" && visits[j].Identity() != identity {
			here.warn(colFileNo, l.T("read.number_shared", "value", v.FileNo, "row", rowOf(j)))
		}
		j := firstIndex(byPatient, identity, i)
		differs := func(c column, earlier, later string) {
			if earlier != "" && later != "" && care.Fold(earlier) != care.Fold(later) {
				here.warn(c, l.T("read.patient_differs", "value", later, "kept", earlier, "row", rowOf(j)))
			}
		}
		differs(colPhone, visits[j].Phone, v.Phone)
		differs(colSector, visits[j].Sector, v.Sector)
		differs(colFollowUp, visits[j].FollowUp, v.FollowUp)
	}
}

// checkUndated catches a date that is written only on the first row of its day.
func (r *ParsedFiles) checkUndated() {
	dated := map[*table]bool{}
	warned := map[*table]bool{}
	for i, v := range r.List.Visits {
		source := r.visitRows[i]
		if v.Date == 0 && dated[source.table] && !warned[source.table] {
			warned[source.table] = true
			source.warn(colDate, r.language.T("read.undated"))
		}
		dated[source.table] = dated[source.table] || v.Date != 0
	}
}

func firstIndex[K comparable](first map[K]int, key K, i int) int {
	if _, met := first[key]; !met {
		first[key] = i
	}
	return first[key]
}

// centre is where most homes are. It takes three to outvote a wrong one.
func (r *ParsedFiles) centre() (orb.Point, bool) {
	var homes []orb.Point
	for v := range r.patientRows {
		if v.Home.Located() {
			homes = append(homes, v.Home.Position)
		}
	}
	if len(homes) < 3 {
		return orb.Point{}, false
	}
	var centre orb.Point
	for axis := range centre {
		slices.SortFunc(homes, func(a, b orb.Point) int { return cmp.Compare(a[axis], b[axis]) })
		centre[axis] = homes[len(homes)/2][axis]
	}
	return centre, true
}

// patientRows goes through the visits and then the standing list.
func (r *ParsedFiles) patientRows(yield func(importer.VisitRow, *row) bool) {
	rows := slices.Concat(r.visitRows, r.standingRows)
	for i, v := range slices.Concat(r.List.Visits, r.List.Roster) {
		if !yield(v, rows[i]) {
			return
		}
	}
}

func (r *ParsedFiles) checkDistances(centre orb.Point) {
	for v, source := range r.patientRows {
		r.checkDistance(source, v.Home, centre)
	}
	for i, n := range r.List.Nurses {
		r.checkDistance(r.nurseRows[i], n.Home, centre)
	}
}

func (r *ParsedFiles) checkDistance(source *row, a care.Address, centre orb.Point) {
	if axis, problem := parse.CheckPosition(r.language, a.Position, centre); a.Located() && problem != "" && !source.failed {
		c := colLatitude
		if axis == parse.LongitudeAxis {
			c = colLongitude
		}
		source.fail(c, problem)
	}
}

// sortProblems puts them in the order of the files, after those that are about no sheet, and each once.
func (r *ParsedFiles) sortProblems() {
	met := map[Problem]bool{}
	r.Problems = slices.DeleteFunc(r.Problems, func(p Problem) (repeated bool) {
		repeated, met[p] = met[p], true
		return repeated
	})
	slices.SortStableFunc(r.Problems, func(a, b Problem) int {
		sheetOf := func(p Problem) int { return slices.Index(r.sheets, p.File+"\x00"+p.Sheet) }
		return cmp.Or(cmp.Compare(sheetOf(a), sheetOf(b)), cmp.Compare(a.Row, b.Row))
	})
}
