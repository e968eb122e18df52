package desk_test

import (
	"bytes"
	"fmt"
	"io"
	"testing"

	"github.com/paulmach/orb"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/fixture"
	"tournee/internal/fixture/clinics"
	"tournee/internal/town"
)

var herPin = town.Plane.Position(orb.Point{500, 500})

func TestHerPinOutlastsEachKindOfList(t *testing.T) {
	const v = "File no.,Name,Address,Duration\n"
	const p = "File no.,Name,Address,Duration,Days\n"
	for name, lists := range map[string][]string{
		"standing list, sure":  {p + "1,Ann,361 av. du Crépuscule,20,Mon", p + "1,Ann,361 av. du Crépuscule,20,Mon"},
		"standing list, rough": {p + "1,Ann,av. du Crépuscule,20,Mon", p + "1,Ann,av. du Crépuscule,20,Mon"},
		"day list, rough":      {v + "1,Ann,av. du Crépuscule,20", v + "1,Ann,av. du Crépuscule,20"},
		"day, then standing":   {v + "1,Ann,av. du Crépuscule,20", p + "1,Ann,av. du Crépuscule,20,Mon"},
		"postal code added":    {v + "1,Ann,1 rue Inconnue,20", "File no.,Name,Address,Postal code,Duration\n1,Ann,1 rue Inconnue,G0X 1A0,20"},
	} {
		d := deskInTown(t, v+"9,Zed,362 av. du Crépuscule,20")
		ann := func() care.Address { return annsHome(d) }
		fixture.Must(d.Import(clinics.Read(lists[0]), desk.Intake{Lenient: true}))
		change(t, d, func(e *care.Edit) { e.ConfirmAddress(ann(), care.Address{Position: herPin}) })
		for i := range 2 {
			fixture.Must(d.Import(clinics.Read(lists[1]), desk.Intake{Lenient: true}))
			if ann().Position != herPin {
				t.Errorf("%s, import %d: %#v", name, i, ann())
				break
			}
		}
	}
}

func TestThePinOfAVisitElsewhereIsRemembered(t *testing.T) {
	const list = "File no.,Name,Address,Duration\n1,Ann,361 av. du Crépuscule,20\n1,Ann,1 rue Inconnue,30"
	d := deskInTown(t, list)
	change(t, d, func(e *care.Edit) {
		e.ConfirmAddress(d.Clinic().UnverifiedAddresses()[0].Address, care.Address{Position: herPin})
	})
	fixture.Must(d.Import(clinics.Read(list), desk.Intake{Lenient: true}))
	if doubts := d.Clinic().UnverifiedAddresses(); len(doubts) > 0 {
		t.Errorf("same day: %+v", doubts)
	}
	fixture.Must(d.Import(clinics.Read("File no.,Name,Address,Duration,Date\n1,Ann,361 av. du Crépuscule,20,"+(clinics.Date+1).String()+"\n1,Ann,1 rue Inconnue,30,"+(clinics.Date+1).String()), desk.Intake{Lenient: true}))
	if doubts := d.Clinic().UnverifiedAddresses(); len(doubts) > 0 {
		t.Errorf("next day: %+v", doubts)
	}
}

func TestAnOfficialFileMovesKnownHomes(t *testing.T) {
	d := deskInTown(t, "File no.,Name,Address,Duration\n1,Ann,361 av. du Crépuscule,20")
	home := d.Clinic().PatientList()[0].Home
	file := []byte(fmt.Sprintf("LON,LAT,NUMBER,STREET,CITY,POSTCODE\n%f,%f,361,Avenue du Crépuscule,,\n", home.Position[0]+0.005, home.Position[1]))
	m, _, err := d.Map().WithAddresses(t.Context(), io.NewSectionReader(bytes.NewReader(file), 0, int64(len(file))), func(float64) {})
	fixture.OK(t, err)
	fixture.OK(t, d.UseMap(m))
	if got, f := d.Clinic().PatientList()[0].Home, m.Geocode(home); got.Position != f.Position {
		t.Errorf("stays %s at %v; the map now says %s at %v", got.Match, got.Position, f.Match, f.Position)
	}
}

func TestAClosureNeverShortensADrive(t *testing.T) {
	d := deskInTown(t, "Name,Address,Duration\nSouth,241 av. du Crépuscule,20")
	drive := func() int { return int(fixture.Must(d.DayModel().Problem()).Travel[0][1]) / 60 }
	shut := func(at orb.Point) {
		change(t, d, func(e *care.Edit) {
			s := e.Clinic.Settings
			s.Closures = append(s.Closures[:len(s.Closures):len(s.Closures)], care.Closure{At: at, First: clinics.Date})
			e.PutSettings(s)
		})
	}
	from := d.Clinic().Settings.Address.Position
	to := d.Clinic().PatientList()[0].Home.Position
	last := drive()
	for range 12 {
		path := d.Map().Path(from, to, d.Clinic().Settings.Closed(clinics.Date))
		if path == nil {
			break
		}
		a := path[len(path)-3]
		b := path[len(path)-2]
		shut(orb.Point{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2})
		if now := drive(); now < last {
			t.Errorf("%d min become %d with one more closure", last, now)
		}
		last = drive()
	}
}

func TestAPinSparesHomesThatAreSure(t *testing.T) {
	d := deskInTown(t, "File no.,Name,Address,Latitude,Longitude,Duration\n1,Ann,Rang Inconnu,,,20\n2,Bea,Rang Inconnu,46.91,-71.91,20")
	change(t, d, func(e *care.Edit) {
		e.ConfirmAddress(d.Clinic().UnverifiedAddresses()[0].Address, care.Address{Position: herPin})
	})
	if bea := d.Clinic().PatientList()[1].Home; bea.Position == herPin {
		t.Errorf("Ann's pin replaced Bea's own coordinates")
	}
}

func TestAMoveToAnotherTownDropsThePosition(t *testing.T) {
	const v = "File no.,Name,Address,City,Duration\n1,Ann,"
	for _, pinned := range []bool{false, true} {
		for _, lists := range [][2]string{
			{"361 av. du Crépuscule,Val-Fictif", "361 av. du Crépuscule,Montréal"},
			{"1 rue Inconnue,Val-Fictif", "1 rue Inconnue,Montréal"},
			{"361 av. du Crépuscule,Val-Fictif", "1 rue Inconnue,Val-Fictif"},
		} {
			d := deskInTown(t, "File no.,Name,Address,Duration\n9,Zed,362 av. du Crépuscule,20")
			ann := func() care.Address { return annsHome(d) }
			fixture.Must(d.Import(clinics.Read(v+lists[0]+",20"), desk.Intake{Lenient: true}))
			if pinned {
				change(t, d, func(e *care.Edit) { e.ConfirmAddress(ann(), care.Address{Position: herPin}) })
			}
			fixture.Must(d.Import(clinics.Read(v+lists[1]+",20"), desk.Intake{Lenient: true}))
			if ann().Located() {
				t.Errorf("pinned %v, %v: %#v", pinned, lists, ann())
			}
		}
	}
}

func TestCoordinatesInAListBeatARoughMatch(t *testing.T) {
	d := deskInTown(t, "File no.,Name,Address,Duration\n1,Ann,av. du Crépuscule,20")
	fixture.Must(d.Import(clinics.Read("File no.,Name,Address,Latitude,Longitude,Duration\n1,Ann,av. du Crépuscule,46.91,-71.91,20"), desk.Intake{}))
	if got := d.Clinic().PatientList()[0].Home; got.Position != (orb.Point{-71.91, 46.91}) || got.Match != "" {
		t.Errorf("%#v", got)
	}
}

func annsHome(d *desk.Desk) care.Address {
	for _, p := range d.Clinic().PatientList() {
		if p.Name == "Ann" {
			return p.Home
		}
	}
	panic("no Ann")
}
