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

func written(t *testing.T, board *care.Board, l *i18n.Language, options routesheet.Options) (path string, lacking []rune) {
	var pdf bytes.Buffer
	lacking, path = fixture.Must(routesheet.Write(&pdf, board, l, options)), filepath.Join(t.TempDir(), "sheets.pdf")
	fixture.OK(t, os.WriteFile(path, pdf.Bytes(), 0o600))
	return path, lacking
}

func printed(t *testing.T, board *care.Board, l *i18n.Language) (pages []string, lacking []rune) {
	path, lacking := written(t, board, l, routesheet.Options{NoLaboratory: true})
	return fixture.Pages(t, path), lacking
}

func TestEachNurseGetsHerStopsInOrder(t *testing.T) {
	board := clinics.Planned(clinics.Of(clinics.SampleList()))
	pages, _ := printed(t, board, i18n.English)
	if len(pages) != 1+len(board.Tours) {
		t.Fatalf("%d pages for %d tours", len(pages), len(board.Tours))
	}
	fixture.Contains(t, pages[0], "Overview", "92 of 92 visits", "Tuesday 22 December 2026", "estimates")
	for i, tour := range board.Tours {
		page := pages[i+1]
		fixture.Contains(t, page, tour.Nurse.Name, "estimates")
		for _, stop := range tour.Stops {
			facts := []string{i18n.English.Clock(stop.Start), stop.Detail.Patient.Name, stop.Detail.Address.Street, stop.Detail.Patient.Phone}
			if stop.Samples > 0 {
				facts = append(facts, "hand in", "by "+i18n.English.Clock(stop.Due))
			}
			for _, fact := range facts {
				var found bool
				_, page, found = strings.Cut(" "+page, fact)
				if !found {
					t.Fatalf("%s: %q is missing or out of order in %s", tour.Nurse.Name, fact, pages[i+1])
				}
			}
		}
	}
}

// byHand gives the first nurse some visits at one home, 10 minutes from the clinic.
func byHand(tasks ...care.Task) importer.List {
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
	list := byHand(care.Task{Duration: 85, Window: care.AnyTime}, care.Task{Duration: 10, Blood: true, Window: care.AnyTime}, care.Task{Duration: 40, Window: care.AnyTime})
	pages, _ := printed(t, clinics.Board(clinics.Of(list)), i18n.English)
	fixture.Contains(t, pages[1], "Not before 9:41", "hand in 1 sample by 11:00")
	pages, _ = printed(t, clinics.Board(clinics.Of(list)), i18n.French)
	fixture.Contains(t, pages[1], "Pas avant 9 h 41", "Mardi 22 décembre 2026")
}

func TestFaultsComeFirstAndLongNotesAreWhole(t *testing.T) {
	notes := strings.Repeat("mind (the) \\dog ", 240) + "THE-END 猫"
	list := byHand(care.Task{Duration: 10, Window: care.Hours{To: care.At(8, 3)}, Notes: notes}, care.Task{Duration: 10, Window: care.AnyTime})
	list.Visits[1].Assigned = ""
	pages, lacking := printed(t, clinics.Board(clinics.Of(list)), i18n.English)
	fixture.Contains(t, pages[0], "1 rule broken", "7 minutes too late", "1 visit is not placed", list.Visits[1].Name)
	all := strings.Join(pages[1:], " ")
	fixture.Contains(t, all, "THE-END", "(continued)", "Page 2 of")
	if count := strings.Count(all, `\dog`); count != 240 || string(lacking) != "猫" {
		t.Errorf("%d of 240 repeats, lacking %q", count, string(lacking))
	}
}

func TestInitialsCodesPaperAndTheLaboratorysList(t *testing.T) {
	fixture.Need(t, "pdftoppm", "zbarimg")
	list := byHand(care.Task{Care: "Nguyễn Ωμέγα Жук", Duration: 10, Blood: true, Window: care.AnyTime})
	list.Visits[0].Name = "Marie-Ève L’Ormeau"
	path, lacking := written(t, clinics.Board(clinics.Of(list)), i18n.English, routesheet.Options{NoOverview: true, Paper: routesheet.A4, Codes: true, Initials: true})
	pages := fixture.Pages(t, path)
	if len(pages) != 2 || len(lacking) > 0 || strings.Contains(strings.Join(pages, ""), "Ormeau") {
		t.Fatalf("lacking %q: %q", string(lacking), pages)
	}
	fixture.Contains(t, pages[0], "M. È. L.", "Nguyễn Ωμέγα Жук", "Page 1 of 1", "version 1", "Confidential")
	fixture.Contains(t, pages[1], "1 sample for 10:00", "Amélie Nacre 8:30 M. È. L. 18641")
	fixture.Contains(t, string(fixture.Must(exec.Command("pdfinfo", path).Output())), "(A4)")
	fixture.OK(t, exec.Command("pdftoppm", "-gray", "-r", "200", "-singlefile", path, path).Run())
	if got := string(fixture.Must(exec.Command("zbarimg", "-q", "--raw", path+".pgm").Output())); got != "geo:46.94000,-71.90000\n" {
		t.Errorf("the code holds %q", got)
	}
}
