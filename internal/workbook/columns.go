package workbook

import (
	"regexp"
	"slices"
	"strings"

	"tournee/internal/care"
	"tournee/internal/words"
)

// column is a meaning that a column can have. Its heading is the message "column." + column.
type column string

const (
	colFileNo     column = "file_no"
	colName       column = "name"
	colFirstName  column = "first_name"
	colPhone      column = "phone"
	colCare       column = "care"
	colNotes      column = "notes"
	colAddress    column = "address"
	colCity       column = "city"
	colPostalCode column = "postal_code"
	colLatitude   column = "latitude"
	colLongitude  column = "longitude"
	colDuration   column = "duration"
	colBlood      column = "blood"
	colFrom       column = "from"
	colTo         column = "to"
	colWindow     column = "window"
	colSector     column = "sector"
	colFollowUp   column = "follow_up"
	colSkills     column = "skills"
	colCanWait    column = "can_wait"
	colDate       column = "date"
	colAssigned   column = "assigned"
	colOrder      column = "order"
	colNurseNo    column = "nurse_no"
	colNurse      column = "nurse"
	colStatus     column = "status"
	colOnCall     column = "on_call"
	colStart      column = "start"
	colEnd        column = "end"
	colWorking    column = "working"
	colClinic     column = "clinic"
	colCutoffs    column = "cutoffs"
)

func (c column) heading(l *words.Language) string { return l.Say("column." + words.Key(c)) }

// synonyms are understood besides each column's own heading in both languages.
var synonyms = map[column]string{
	colFileNo: "file, file number, file id, patient no, patient number, patient id, client no, record no, record number, " +
		"chart no, chart number, mrn, dossier, n dossier, no de dossier, n de dossier, numéro de dossier, numéro dossier, num dossier, no usager",
	colName: "patient, patient name, client, client name, full name, last name, surname, family name, usager, bénéficiaire, " +
		"nom du patient, nom patient, nom de l'usager, nom complet, nom de famille, nom et prénom, nom prénom, prénom et nom",
	colFirstName:  "given name, forename, prénoms",
	colPhone:      "tel, phone no, phone number, tel no, no de téléphone, numéro de téléphone, no tel",
	colCare:       "care type, type of care, kind of care, service, treatment, soins, type de soin, type de soins, intervention, acte",
	colNotes:      "note, comment, comments, remarks, instructions, commentaire, commentaires, remarque, remarques, consignes",
	colAddress:    "street, street address, home address, rue, domicile, adresse du domicile",
	colCity:       "town, municipality, village, municipalité, localité, commune",
	colPostalCode: "postcode, zip, zip code, cp, npa",
	colLatitude:   "lat",
	colLongitude:  "lon, lng, long",
	colDuration:   "duration min, duration minutes, minutes, length, visit duration, durée min, durée minutes, durée en minutes, durée de la visite",
	colBlood:      "blood, draw, blood sample, blood test, sang, prises de sang, prélèvement, prélèvement sanguin, pds",
	colFrom:       "earliest, earliest start, not before, window start, start, start time, au plus tôt, pas avant, à partir de, début, heure de début, heure début",
	colTo:         "latest, latest start, not after, until, window end, end, end time, au plus tard, jusqu'à, fin, heure de fin, heure fin",
	colWindow:     "time window, time slot, time, plage, fenêtre, créneau, heure",
	colSector:     "zone, area, district, territory, territoire, quartier",
	colFollowUp: "follow-up, own nurse, usual nurse, primary nurse, regular nurse, followed by, suivi, suivie par, " +
		"infirmière de suivi, infirmière attitrée, infirmière pivot, infirmière référente, intervenant pivot",
	colSkills:   "skill, required skills, qualifications, compétence, compétences requises",
	colCanWait:  "postponable, deferrable, may wait, peut attendre, report possible",
	colDate:     "visit date, date of visit, date de visite, date de la visite",
	colAssigned: "assigned, assigned to, affectée à, assigné à, assignée à, affectation",
	colOrder:    "sequence, stop, rang",
	colNurseNo:  "nurse number, nurse id, employee no, employee number, employee id, staff no, no matricule, no employé, no d'employé, numéro d'employé",
	colNurse:    "nurse name, infirmier, intervenant, intervenante, nom de l'infirmière",
	colStatus:   "type",
	colOnCall:   "rappel, liste de rappel",
	colStart:    "start time, shift start, from, heure de début, heure début, début du quart, de",
	colEnd:      "end time, shift end, to, heure de fin, heure fin, fin du quart, à",
	colWorking:  "present, available, on duty, works, présente, disponible, travaille",
	colClinic:   "clinic name, nom de la clinique, clsc, établissement",
	colCutoffs:  "cut-off, cut-off times, lab cut-offs, laboratory cut-offs, deadlines, heure limite, heures de tombée, heures limites du laboratoire",
}

// kind is a table that a sheet can hold.
type kind int

const (
	visitsTable kind = iota
	nursesTable
	clinicTable
)

// layout says how to know a table.
type layout struct {
	name    words.Key
	columns []column // those of a blank workbook
	more    []column
	// A table has a column from each of these groups.
	needs [][]column
}

var layouts = [...]layout{
	visitsTable: {
		name: "table.visits",
		columns: []column{
			colFileNo, colName, colAddress, colCity, colPostalCode, colLatitude, colLongitude, colPhone, colCare, colDuration,
			colBlood, colFrom, colTo, colSector, colFollowUp, colSkills, colCanWait, colNotes,
		},
		more:  []column{colFirstName, colWindow, colDate, colAssigned, colOrder},
		needs: [][]column{{colFileNo, colName, colAddress}, {colFileNo, colAddress, colLatitude, colDuration, colBlood, colCare}},
	},
	nursesTable: {
		name:    "table.nurses",
		columns: []column{colNurseNo, colName, colStatus, colSector, colSkills, colStart, colEnd, colWorking},
		more:    []column{colFirstName, colNurse, colOnCall},
		needs:   [][]column{{colNurseNo, colName, colNurse}, {colNurseNo, colNurse, colStatus, colOnCall, colStart, colEnd, colWorking}},
	},
	clinicTable: {
		name:    "table.clinic",
		columns: []column{colClinic, colAddress, colLatitude, colLongitude, colCutoffs},
		more:    []column{colName, colCity, colPostalCode},
		needs:   [][]column{{colClinic, colCutoffs}},
	},
}

// meanings maps each folded heading to its column, for each table.
var meanings = func() (all [len(layouts)]map[string]column) {
	for k, l := range layouts {
		all[k] = map[string]column{}
		for _, c := range slices.Concat(l.columns, l.more) {
			for _, name := range append(strings.Split(synonyms[c], ","), c.heading(words.English), c.heading(words.French)) {
				if folded := care.Fold(name); folded != "" {
					all[k][folded] = c
				}
			}
		}
	}
	return all
}()

// aside matches a hint such as "(min)" or "(yes/no)" in a heading.
var aside = regexp.MustCompile(`\s*[(\[].*[)\]]`)

func (k kind) meaning(heading string) (column, bool) {
	c, known := meanings[k][care.Fold(aside.ReplaceAllString(heading, ""))]
	return c, known
}

// header is the line of a sheet that says what its columns are.
type header struct {
	kind    kind
	index   int // in the sheet's lines
	columns map[column]int
}

// findHeader takes, among the first lines, the one that names the most columns of a table.
func findHeader(s *sheet) (best *header) {
	for index, l := range s.lines[:min(len(s.lines), 50)] {
		if h := headerOf(l); h != nil && (best == nil || len(h.columns) > len(best.columns)) {
			best, h.index = h, index
		}
		// What follows a full header is data, or a second table.
		if best != nil && len(best.columns) > 3 {
			break
		}
	}
	return best
}

func headerOf(l line) (best *header) {
	for k, layout := range layouts {
		h := &header{kind: kind(k), columns: map[column]int{}}
		for i, c := range l.cells {
			meaning, known := h.kind.meaning(c.shown)
			if !known {
				continue
			}
			// Of two columns with one meaning, the one with our own heading has it.
			if first, taken := h.columns[meaning]; !taken || meaning.isOwn(c.shown) && !meaning.isOwn(l.cells[first].shown) {
				h.columns[meaning] = i
			}
		}
		lacks := func(group []column) bool { return !slices.ContainsFunc(group, h.has) }
		if len(h.columns) > 1 && !slices.ContainsFunc(layout.needs, lacks) && (best == nil || len(h.columns) > len(best.columns)) {
			best = h
		}
	}
	return best
}

func (c column) isOwn(heading string) bool {
	folded := care.Fold(heading)
	return folded == care.Fold(c.heading(words.English)) || folded == care.Fold(c.heading(words.French))
}

func (h *header) has(c column) bool {
	_, found := h.columns[c]
	return found
}
