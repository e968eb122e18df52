package care_test

import (
	"strings"
	"testing"

	"tournee/internal/care"
)

func TestWhatANurseWouldCallADraw(t *testing.T) {
	draws := `
		Prise de sang|PRISES DE SANG|prise sang à jeun|Prise sanguine|Prélèvement INR|Prélèvement|
		Prélèvements sanguins|Prél. sanguin|PDS|P.D.S.|PS|Ponction veineuse|Bilan sanguin|Bilan lipidique|
		Analyse de sang|Test sanguin|INR|I.N.R.|Contrôle RNI|FSC|NFS|Hémoculture|Glycémie à jeun|HbA1c|Labo|
		Pansement + prise de sang|Injection et prélèvement|Prélèvement urinaire et sanguin|
		Prélèvement via PICC line|Blood draw|Blood test|Blood sample|Bloodwork|Blood work|Blood|Bloods|
		Fasting bloods|Venipuncture|Venepuncture|Phlebotomy|Lab draw|Labs|CBC|PT/INR|Blood cultures|Draw blood|
		Blood pressure and blood draw|Blood and urine samples|Vancomycin trough|Insulin, blood test|
		Blood draw (no fasting)|Prise de sang sans garrot|Prise de sang (résultats au Dr Roy)|
		Prise de sang selon réquisition|Blood draw per requisition|Blood draw (fax results to GP)|
		INR (call result to pharmacy)|Sans RDV prise de sang|PS à jeun|Ponction sanguine|Pst + prél.|Ions, créat|
		Lithémie|Creux vanco pré-dose|P/S|Microméthode`
	others := `
		Blood pressure|Blood pressure check|Tension artérielle|Pression sanguine|Prise de tension|Blood sugar|
		Blood glucose check|Blood sugar test|Glycémie capillaire|Glycémie|Blood transfusion|Transfusion sanguine|
		Blood thinner injection|INR capillaire|Fingerstick INR|Prélèvement urinaire|Prélèvement d'urine|
		Prélèvement de gorge|Prélèvement de plaie|Prélèvement nasal|Urine sample|Stool sample|Wound swab|
		Draw up insulin|Résultats de la prise de sang|Lab results|Pansement sans prise de sang|
		Dressing, no blood draw|Pas de prélèvement|Pansement|Injection|Insuline|Suivi du diabète|Bilan de santé|
		Bilan de plaie|Sangle abdominale|Withdrawal care|Prise de médicaments|Labial care|Prélèvement (urine)|
		INR (capillaire)|Blood test results|Suivi pds et TA|Pesée (pds)|Prise de pds|Prélèvement A+C urine|
		Prélèvement SMU-DCA|Prélèvement SARM|PDS annulée|Ajustement Coumadin selon INR|`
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
