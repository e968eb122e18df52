package workbook

// synonyms holds the headings that are understood besides each column's own, in English and in French.
// Case, accents, spaces and punctuation are ignored.
var synonyms = map[column][]string{
	colFileNo: {
		"file", "file number", "file id", "patient no", "patient number", "patient id", "client no", "record no",
		"record number", "chart no", "chart number", "mrn", "dossier", "n dossier", "no de dossier", "n de dossier",
		"numéro de dossier", "numéro dossier", "num dossier", "no usager",
	},
	colName: {
		"patient", "patient name", "client", "client name", "full name", "last name", "surname", "family name",
		"usager", "bénéficiaire", "nom du patient", "nom patient", "nom de l'usager", "nom complet",
		"nom de famille", "nom et prénom", "nom prénom", "prénom et nom",
	},
	colFirstName: {"given name", "forename", "prénoms"},
	colPhone: {
		"tel", "phone no", "phone number", "tel no", "no de téléphone", "numéro de téléphone", "no tel",
	},
	colCare: {
		"care type", "type of care", "kind of care", "service", "treatment", "soins", "type de soin",
		"type de soins", "intervention", "acte",
	},
	colNotes: {
		"note", "comment", "comments", "remarks", "instructions", "commentaire", "commentaires", "remarque",
		"remarques", "consignes",
	},
	colAddress:    {"street", "street address", "home address", "rue", "domicile", "adresse du domicile"},
	colCity:       {"town", "municipality", "village", "municipalité", "localité", "commune"},
	colPostalCode: {"postcode", "zip", "zip code", "cp", "npa"},
	colLatitude:   {"lat"},
	colLongitude:  {"lon", "lng", "long"},
	colDuration: {
		"duration min", "duration minutes", "minutes", "length", "visit duration", "durée min", "durée minutes",
		"durée en minutes", "durée de la visite",
	},
	colBlood: {
		"blood", "draw", "blood sample", "blood test", "sang", "prises de sang", "prélèvement",
		"prélèvement sanguin", "pds",
	},
	colFrom: {
		"earliest", "earliest start", "not before", "window start", "start", "start time", "au plus tôt",
		"pas avant", "à partir de", "début", "heure de début", "heure début",
	},
	colTo: {
		"latest", "latest start", "not after", "until", "window end", "end", "end time", "au plus tard", "jusqu'à",
		"fin", "heure de fin", "heure fin",
	},
	colWindow: {"time window", "time slot", "time", "plage", "fenêtre", "créneau", "heure"},
	colSector: {"zone", "area", "district", "territory", "territoire", "quartier"},
	colFollowUp: {
		"follow-up", "own nurse", "usual nurse", "primary nurse", "regular nurse", "followed by", "suivi",
		"suivie par", "infirmière de suivi", "infirmière attitrée", "infirmière pivot", "infirmière référente",
		"intervenant pivot",
	},
	colSkills:  {"skill", "required skills", "qualifications", "compétence", "compétences requises"},
	colCanWait: {"postponable", "deferrable", "may wait", "peut attendre", "report possible"},
	colNursesNeeded: {
		"nurses required", "number of nurses", "no of nurses", "staff needed", "staff required", "carers required",
		"nombre d'infirmières", "nb infirmières", "nb d'infirmières", "infirmières nécessaires", "intervenants requis",
	},
	colAfterPrevious: {
		"after previous visit", "gap", "time since previous", "après la précédente visite",
		"après la visite précédente", "après précédente", "écart",
	},
	colMeeting:  {"meetings", "réunions", "rencontre"},
	colDate:     {"visit date", "date of visit", "date de visite", "date de la visite"},
	colAssigned: {"assigned", "assigned to", "affectée à", "assigné à", "assignée à", "affectation"},
	colOrder:    {"sequence", "stop", "rang"},
	colNurseNo: {
		"nurse number", "nurse id", "employee no", "employee number", "employee id", "staff no", "no matricule",
		"no employé", "no d'employé", "numéro d'employé",
	},
	colNurse:   {"nurse name", "infirmier", "intervenant", "intervenante", "nom de l'infirmière"},
	colStatus:  {"type"},
	colOnCall:  {"rappel", "liste de rappel"},
	colStart:   {"start time", "shift start", "from", "heure de début", "heure début", "début du quart", "de"},
	colEnd:     {"end time", "shift end", "to", "heure de fin", "heure fin", "fin du quart", "à"},
	colWorking: {"present", "available", "on duty", "works", "présente", "disponible", "travaille"},
	colClinic:  {"clinic name", "nom de la clinique", "clsc", "établissement"},
	colDays: {
		"weekdays", "visit days", "frequency", "recurrence", "fréquence", "récurrence", "jours de visite",
	},
	colMonday: {"mon", "lun"}, colTuesday: {"tue", "tues", "mar"}, colWednesday: {"wed", "mer"},
	colThursday: {"thu", "thur", "thurs", "jeu"}, colFriday: {"fri", "ven"}, colSaturday: {"sat", "sam"},
	colSunday:        {"sun", "dim"},
	colFirstDay:      {"first date", "start date", "date de début", "première date"},
	colLastDay:       {"last date", "end date", "date de fin", "dernière date"},
	colExcept:        {"exceptions", "sauf"},
	colUsualDuration: {"default duration", "durée par défaut"},
	colVisitingHours: {"visit hours", "heures de visites", "heures des visites"},
	colNeighbours:    {"neighbors", "voisins"},
	colCutoffs: {
		"cut-off", "cut-off times", "lab cut-offs", "laboratory cut-offs", "deadlines", "heure limite",
		"heures de tombée", "heures limites du laboratoire",
	},
}
