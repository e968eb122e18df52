package heading

import (
	"maps"
	"slices"
	"strings"
)

// vocabulary gives the other spellings of each word, folded, in English and in French. An underscore joins the parts
// of a phrase.
var vocabulary = map[string]string{
	// People
	"patient": "patients patiente client clients cliente usager usagere usagers beneficiaire benef customer member " +
		"recipient resident consumer pt pat person personne participant service_user",
	"nurse": "nurses infirmiere infirmier infirmieres inf rn idel ide intervenant intervenante soignant soignante " +
		"caregiver carer care_worker clinician practitioner provider professionnel worker driver chauffeur ressource " +
		"resource session_holder therapist prestataire collaborateur collaboratrice",
	"employee": "staff employe employee emp salarie matricule badge payroll",
	"assigned": "assignee assigne affecte affectee affectation allocated attribue attribuee",
	"own": "usual habituel habituelle attitre attitree pivot referent referente named regular responsable " +
		"follow_up suivi suivie",
	"contact": "",
	"clinic":  "clinique",
	"name":    "nom names noms identite",
	"first":   "premier premiere given",
	"last":    "dernier derniere",
	"prenom":  "prenoms forename forenames fname",
	"surname": "famille family usage usuel lname",
	"full":    "complet complete display formatted",
	"file":    "dossier dos chart record medical mrn ipp nhs ur hospital_number",
	"number":  "no num nbr nr n numero",
	"id":      "identifiant identifier ref reference",
	"code":    "cd cod",
	"phone":   "tel telephone telephones ph",
	"mobile":  "cell cellulaire cel portable mob gsm",

	// Places
	"address":   "adresse addr adr adresses",
	"location":  "emplacement lieu place destination site where",
	"home":      "domicile dom res residence residentiel residentielle maison fixe landline prive",
	"street":    "rue voie odonyme road",
	"house":     "civic civique building",
	"door":      "porte buzzer digicode key cle keysafe",
	"flat":      "apt apartment appartement app apart unit unite suite logement log room chambre bte boite",
	"appt":      "",
	"direction": "orientation",
	"line":      "ligne",
	"1":         "",
	"2":         "3 4",
	"other":     "autre autres complement additional extra secondary secondaire alt alternate",
	"main":      "primary principal principale default",
	"city":      "ville town municipality municipalite mun village localite locality commune suburb",
	"postal":    "post zip postcode cp",
	"province":  "prov county",
	"latitude":  "lat",
	"longitude": "lon lng long",
	"gps":       "geo coord coordinate wgs 84",
	"sector":    "secteur zone area district territory territoire quartier",

	// Visits
	"visit": "visits visite visites appointment rdv rendez_vous rv passage job event shift quart booking encounter " +
		"call visiter mission",
	"stop":    "arret",
	"onsite":  "on_site sur_place dwell",
	"order":   "ordre sequence seq rang",
	"subject": "objet sujet summary",
	"care": "soin soins service services treatment traitement intervention interventions acte actes task tasks tache " +
		"taches activity activite procedure prestation motif raison reason purpose care_plan quoi what",
	"todo":    "a_faire to_do faire",
	"current": "actuel actuelle courant",
	"type":    "types kind nature",
	"label":   "libelle lib title titre text",
	"blood":   "sang sanguin sanguine bloods bloodwork pds phlebotomy venipuncture venepuncture",
	"draw":    "prise prises prelevement prelevements prel ponction sample samples specimen",
	"lab":     "labs labo laboratory laboratoire",
	"test":    "tests analyse analyses",
	"flag":    "yes oui non y o yn y_n o_n yes_no oui_non ind",
	"skills":  "skill competence competences qualification qualifications",
	"notes": "note comment comments commentaire commentaires remark remarks remarque remarques instruction " +
		"instructions consigne consignes observation observations obs memo details detail precisions particularites " +
		"info infos information informations directives alert alerts alerte description desc",
	"access": "acces entry entree special speciales",
	"status": "statut etat state active actif situation",
	"cancelled": "canceled cancel cancellation annule annulee annulation deleted supprime hold suspendu suspended " +
		"hospitalise hospitalisee hospitalized hospitalised hospit hosp hopital hospital inactive inactif " +
		"absent absente absence vacances vacation conge malade sick ne_pas do_not",

	// Times
	"planned": "scheduled sched prevu prevue prevues planifie planifiee programme programmee estimated est estime " +
		"estimee expected requested desired souhaite souhaitee demande demandee due required requis requise " +
		"requises requires needed needs target approx local",
	"preferred": "prefere preferee pref preference",
	"date":      "dt dates dte",
	"day":       "jour journee",
	"time":      "times tm",
	"heure":     "hre hour",
	"hours":     "heures hrs hr h",
	"minutes":   "minute mins mn",
	"min":       "",
	"max":       "",
	"seconds":   "sec secs secondes",
	"utc":       "gmt",
	"format":    "hh mm hhmm jj aaaa yyyy dd",
	"when":      "quand moment horaire schedule timing periode period am_pm",
	"window":    "windows tw plage fenetre creneau slot band range tranche contrainte disponibilite availability",
	"start":     "starts begin begins debut deb commence time_in",
	"end":       "ends finish fin time_out",
	"arrival":   "arrive arrivee eta",
	"earliest":  "early tot not_before pas_avant after apres a_partir from open opens ouverture",
	"latest":    "late tard not_after pas_apres before avant until jusqu jusqua limite deadline close closes",
	"duration":  "duree dur length temps",

	// These are about someone else, or about another time than the visit's.
	"aside": "birth naissance naiss dob ddn ne_le ne_e nee born age maiden " +
		"created creation cree creee saisie entered modified modifie modification updated update maj edited " +
		"exported export printed imprime impression timestamp " +
		"actual reel reelle effective clock_in clock_out clocked check_in check_out pointage " +
		"emergency urgence kin proche doctor medecin physician gp prescripteur prescriber dr " +
		"billing bill billed facturation invoice payer rate tarif " +
		"admission admitted referral referred prescription ordonnance authorization authorisation " +
		"reminder rappel travel trajet deplacement drive driving distance km mileage " +
		"previous precedent precedente marital matrimonial civil embauche hire hired",
}

// smallWords add nothing to a heading.
var smallWords = strings.Fields("a at au aux and by d de des du e en et for in is l la le les of on or ou par plus " +
	"pour s the to trice ere")

// lastWords are small words that mean something at the end of a heading.
var lastWords = map[string]string{"de": "earliest", "a": "latest", "to": "latest", "by": "latest"}

var (
	wordsBySpelling = indexSpellings()
	sortedSpellings = slices.Sorted(maps.Keys(wordsBySpelling))
)

func indexSpellings() map[string]string {
	index := map[string]string{}
	for word, spellings := range vocabulary {
		index[word] = word
		for spelling := range strings.FieldsSeq(spellings) {
			index[spelling] = word
		}
	}
	return index
}
