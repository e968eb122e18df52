package care_test

import (
	"slices"
	"strings"
	"testing"

	"tournee/internal/care"
	"tournee/internal/fixture/clinics"
	"tournee/internal/importer"
	"tournee/internal/planning"
)

func TestWhatANurseWouldCallADraw(t *testing.T) {
	draws := `Prise de sang|PRISES DE SANG|prise sang à jeun|Prise sanguine|Prélèvement INR|Prélèvement|Prélèvements sanguins|
		Prél. sanguin|PDS|P.D.S.|PS|Ponction veineuse|Bilan sanguin|Bilan lipidique|Analyse de sang|Test sanguin|INR|I.N.R.|
		Contrôle RNI|FSC|NFS|Hémoculture|Glycémie à jeun|HbA1c|Labo|Pansement + prise de sang|Injection et prélèvement|
		Prélèvement urinaire et sanguin|Prélèvement via PICC line|Blood draw|Blood test|Blood sample|Bloodwork|Blood work|
		Blood|Bloods|Fasting bloods|Venipuncture|Venepuncture|Phlebotomy|Lab draw|Labs|CBC|PT/INR|Blood cultures|
		Draw blood|Blood pressure and blood draw|Blood and urine samples|Vancomycin trough|Insulin, blood test|
		Blood draw (no fasting)|Prise de sang sans garrot|Prise de sang (résultats au Dr Roy)|
		Prise de sang selon réquisition|Blood draw per requisition|Blood draw (fax results to GP)|
		INR (call result to pharmacy)|Sans RDV prise de sang|PS à jeun|Ponction sanguine|Pst + prél.|Ions, créat|
		Lithémie|Creux vanco pré-dose|P/S|Microméthode`
	others := `Blood pressure|Blood pressure check|Tension artérielle|Pression sanguine|Prise de tension|Blood sugar|
		Blood glucose check|Blood sugar test|Glycémie capillaire|Glycémie|Blood transfusion|Transfusion sanguine|
		Blood thinner injection|INR capillaire|Fingerstick INR|Prélèvement urinaire|Prélèvement d'urine|
		Prélèvement de gorge|Prélèvement de plaie|Prélèvement nasal|Urine sample|Stool sample|Wound swab|Draw up insulin|
		Résultats de la prise de sang|Lab results|Pansement sans prise de sang|Dressing, no blood draw|Pas de prélèvement|
		Pansement|Injection|Insuline|Suivi du diabète|Bilan de santé|Bilan de plaie|Sangle abdominale|Withdrawal care|
		Prise de médicaments|Labial care|Prélèvement (urine)|INR (capillaire)|Blood test results|Suivi pds et TA|
		Pesée (pds)|Prise de pds|Prélèvement A+C urine|Prélèvement SMU-DCA|Prélèvement SARM|PDS annulée|
		Ajustement Coumadin selon INR|`
	for want, names := range map[bool]string{true: draws, false: others} {
		for name := range strings.SplitSeq(names, "|") {
			t.Run(strings.TrimSpace(name), func(t *testing.T) {
				if got := care.NamesADraw(name); got != want {
					t.Errorf("taken for a draw: %v; want %v", got, want)
				}
			})
		}
	}
}

func TestAColumnOrTheKindOfCareOverrulesTheName(t *testing.T) {
	const head = "Name,Latitude,Longitude,Duration,Care,Blood draw\nAnn,46.01,-72,10,"
	for name, c := range map[string]struct {
		tables []string
		want   bool
	}{
		"no column":          {[]string{"Name,Latitude,Longitude,Duration,Care\nAnn,46.01,-72,10,Prise de sang"}, true},
		"an empty cell":      {[]string{head + "Prise de sang,"}, true},
		"the cell says no":   {[]string{head + "Prise de sang,no"}, false},
		"the cell says yes":  {[]string{head + "Bilan,yes"}, true},
		"the kind says no":   {[]string{head + "INR,", "Care,Usual duration,Blood draw\nINR,10,no"}, false},
		"the kind is silent": {[]string{head + "INR,", "Care,Usual duration\nINR,10"}, true},
		"recurring care":     {[]string{"Name,Latitude,Longitude,Duration,Care,Days\nAnn,46.01,-72,10,INR,Tue"}, true},
	} {
		t.Run(name, func(t *testing.T) {
			clinic := planning.NewClinic()
			take(t, clinic, false, c.tables...)
			if got := clinic.Day(tuesday).Visits[0].Blood; got != c.want {
				t.Errorf("a draw: %v; want %v", got, c.want)
			}
		})
	}
}

func TestANewKindIsShownOnceAndHerAnswerIsKept(t *testing.T) {
	const list = "Name,Latitude,Longitude,Duration,Care\nAnn,46.01,-72,10,INR\nBea,46.01,-72,10,Bilan\nCy,46.01,-72,10,PDS"
	clinic := planning.NewClinic()
	reading := clinics.Read(list)
	reading.List.Draws["inr"] = false
	reading.List.Draws["bilan"] = true
	var first, second importer.Result

	clinic.Edit(func(e *care.Edit) { first = importer.Apply(e, reading.List, importer.Options{Date: tuesday}) })
	clinic.Edit(func(e *care.Edit) {
		second = importer.Apply(e, clinics.Read(list).List, importer.Options{Date: tuesday + 1})
	})

	want := []importer.NewKind{{Name: "INR"}, {Name: "Bilan", Blood: true}, {Name: "PDS", Blood: true}}
	if !slices.Equal(first.NewKinds, want) || len(second.NewKinds) > 0 {
		t.Errorf("new kinds are %v, and then %v; want %v, and then none", first.NewKinds, second.NewKinds, want)
	}
	for i, v := range clinic.Day(tuesday + 1).Visits {
		if v.Blood != want[i].Blood {
			t.Errorf("the next day %s is a draw: %v; want %v", v.Care, v.Blood, want[i].Blood)
		}
	}
}
