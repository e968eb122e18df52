package routesheet_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/routesheet"
)

func writePDF(t *testing.T, b *care.Board, l *i18n.Language, options routesheet.Options) (path string, lacking []rune) {
	t.Helper()
	var pdf bytes.Buffer
	lacking = fixture.Must(routesheet.Write(&pdf, b, l, options))
	path = filepath.Join(t.TempDir(), "sheets.pdf")
	fixture.OK(t, os.WriteFile(path, pdf.Bytes(), 0o600))
	return path, lacking
}

// printedPages gives the text of the overview and of the route sheets.
func printedPages(t *testing.T, board *care.Board, l *i18n.Language) (pages []string, lacking []rune) {
	t.Helper()
	path, lacking := writePDF(t, board, l, routesheet.Options{NoLaboratory: true})
	return fixture.Pages(t, path), lacking
}

// stopFacts lists what an English sheet must say of a tour's stops, in order.
func stopFacts(tour care.Tour) []string {
	var facts []string
	for _, stop := range tour.Stops {
		patient := stop.Detail.Patient
		facts = append(facts, i18n.English.Clock(stop.Start), patient.Name, stop.Detail.Address.Street, patient.Phone)
		if stop.Samples > 0 {
			facts = append(facts, "hand in", "by "+i18n.English.Clock(stop.Due))
		}
	}
	return facts
}

func TestEachNurseGetsHerStopsInOrder(t *testing.T) {
	board := clinics.Planned(clinics.Of(clinics.SampleList()))

	pages, _ := printedPages(t, board, i18n.English)

	if len(pages) != 1+len(board.Tours) {
		t.Fatalf("%d pages; want the overview, and one for each of %d tours", len(pages), len(board.Tours))
	}
	fixture.Contains(t, pages[0], "Overview", "92 of 92 visits", "Tuesday 22 December 2026", "estimates")
	for i, tour := range board.Tours {
		page := pages[i+1]
		fixture.Contains(t, page, tour.Nurse.Name, "estimates")
		unread := page
		for _, fact := range stopFacts(tour) {
			_, after, found := strings.Cut(unread, fact)
			if !found {
				t.Fatalf("%s: %q is missing or out of order in %s", tour.Nurse.Name, fact, page)
			}
			unread = after
		}
	}
}

// assignedList is a list that gives the first nurse some visits at one home, 10 minutes from the clinic.
func assignedList(tasks ...care.Task) importer.List {
	list := clinics.SampleList()
	list.Visits = list.Visits[:len(tasks)]
	for i, task := range tasks {
		v := &list.Visits[i]
		v.Task = task
		v.Assigned = list.Nurses[0].No
		v.Home.Position = list.Clinic.Address.Position
		v.Home.Position[1] += 0.04
	}
	return list
}

func TestAWaitThatSavesAReturnIsPrinted(t *testing.T) {
	list := assignedList(
		care.Task{Duration: 85, Window: care.AnyTime},
		care.Task{Duration: 10, Blood: true, Window: care.AnyTime},
		care.Task{Duration: 40, Window: care.AnyTime},
	)
	board := clinics.Board(clinics.Of(list))

	english, _ := printedPages(t, board, i18n.English)
	french, _ := printedPages(t, board, i18n.French)

	fixture.Contains(t, english[1], "Not before 9:41", "hand in 1 sample by 11:00")
	fixture.Contains(t, french[1], "Pas avant 9 h 41", "Mardi 22 décembre 2026")
}

func TestFaultsComeFirstAndLongNotesAreWhole(t *testing.T) {
	const repeats = 240
	notes := strings.Repeat("mind (the) \\dog ", repeats) + "THE-END 猫"
	list := assignedList(
		care.Task{Duration: 10, Window: care.Hours{To: care.At(8, 3)}, Notes: notes},
		care.Task{Duration: 10, Window: care.AnyTime},
	)
	list.Visits[1].Assigned = ""

	pages, lacking := printedPages(t, clinics.Board(clinics.Of(list)), i18n.English)

	fixture.Contains(t, pages[0], "1 rule broken", "7 minutes too late", "1 visit is not placed", list.Visits[1].Name)
	sheet := strings.Join(pages[1:], " ")
	fixture.Contains(t, sheet, "THE-END", "(continued)", "Page 2 of")
	if got := strings.Count(sheet, `\dog`); got != repeats {
		t.Errorf("the notes are printed with %d repeats; want %d", got, repeats)
	}
	if string(lacking) != "猫" {
		t.Errorf("the font lacks %q; want only 猫", string(lacking))
	}
}

func TestInitialsCodesPaperAndTheLaboratorysList(t *testing.T) {
	fixture.Need(t, "pdftoppm", "zbarimg")
	list := assignedList(care.Task{Care: "Nguyễn Ωμέγα Жук", Duration: 10, Blood: true, Window: care.AnyTime})
	list.Visits[0].Name = "Marie-Ève L’Ormeau"
	options := routesheet.Options{NoOverview: true, Paper: routesheet.A4, Codes: true, Initials: true}

	path, lacking := writePDF(t, clinics.Board(clinics.Of(list)), i18n.English, options)

	pages := fixture.Pages(t, path)
	if len(pages) != 2 || strings.Contains(strings.Join(pages, ""), "Ormeau") {
		t.Fatalf("the pages are %q; want two, without the patient's name", pages)
	}
	if len(lacking) > 0 {
		t.Errorf("the font lacks %q; want Vietnamese, Greek and Cyrillic printed", string(lacking))
	}
	fixture.Contains(t, pages[0], "M. È. L.", "Nguyễn Ωμέγα Жук", "Page 1 of 1", "version 1", "Confidential")
	fixture.Contains(t, pages[1], "1 sample for 10:00", "Amélie Nacre 8:30 M. È. L. 18641")
	fixture.Contains(t, string(fixture.Must(exec.Command("pdfinfo", path).Output())), "(A4)")

	fixture.OK(t, exec.Command("pdftoppm", "-gray", "-r", "200", "-singlefile", path, path).Run())
	scanned := fixture.Must(exec.Command("zbarimg", "-q", "--raw", path+".pgm").Output())
	if got, want := string(scanned), "geo:46.94000,-71.90000\n"; got != want {
		t.Errorf("the QR code holds %q; want %q", got, want)
	}
}

func TestPhonesAndEveryWindowAreOnPaper(t *testing.T) {
	c := clinics.FromTables(t,
		"Clinic,Phone,Latitude,Longitude\nOurs,819 555-0100,46,-72",
		"Name,Mobile,Start,End\nAline,819 555-0142,9:00,16:00",
		"Name,Latitude,Longitude,Duration,Window,Assigned nurse\nX,46.04,-72,30,8:00-9:00 or 13:00-14:00,Aline")
	pages, _ := printedPages(t, clinics.Board(c), i18n.English)

	fixture.Contains(t, pages[0], "819 555-0142")
	fixture.Contains(t, pages[1], "819 555-0100", "8:00 to 9:00, or", "14:00")
}
