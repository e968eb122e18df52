package ui

import (
	"cmp"
	"context"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"tournee/internal/care"
	"tournee/internal/desk"
	"tournee/internal/districting"
	"tournee/internal/i18n"
	"tournee/internal/scene"
	"tournee/mapview"
	"tournee/ui/internal/form"
	"tournee/ui/internal/kit"
)

// sectorProposal is a dialog that compares the present sectors with new ones that follow demand. The user takes the
// new ones or discards them.
type sectorProposal struct {
	session *session
	// onAdjust gets the first new sector, if the user takes them in order to reshape them.
	onAdjust func(care.Sector)

	// dates are the days on whose demand the districts were drawn.
	dates     []care.Date
	districts []districting.District

	dropLists *widget.Check
	// trialText compares the plans of those days under the two sets of sectors.
	trialText *widget.RichText
}

func askHowManySectors(s *session, onAdjust func(care.Sector)) {
	count := min(max(len(s.clinic().Sectors), 2), districting.MaxSectors)
	weeks := 4

	f := s.newForm(s.T("propose.title"), kit.Plain(s.T("propose.how")))
	form.Number(f, "table.sectors", &count, 1, districting.MaxSectors)
	form.Number(f, "propose.weeks", &weeks, 1, 52).WithHint(s.T("hint.weeks", "date", s.lang.Date(s.desk.Date())))
	f.AfterConfirm = func() { proposeSectors(s, count, weeks, onAdjust) }
	f.Show("propose.go", always)
}

// proposeSectors draws sectors in the background, from the demand of the weeks up to the day shown, and shows them.
func proposeSectors(s *session, count, weeks int, onAdjust func(care.Sector)) {
	var dates []care.Date
	for daysBack := range care.Date(7 * weeks) {
		dates = append(dates, s.desk.Date()-daysBack)
	}
	demand := districting.NewDemand(s.clinic(), dates)

	waiting := s.newDialog(s.T("propose.title"), widget.NewProgressBarInfinite())
	waiting.Show()

	var districts []districting.District
	work := func() (err error) {
		districts, err = demand.Propose(count)
		return err
	}
	s.inBackground(work, func(err error) {
		waiting.Hide()
		if !s.ok(err) {
			return
		}
		p := &sectorProposal{
			session:   s,
			onAdjust:  onAdjust,
			dates:     demand.Dates,
			districts: districts,
			dropLists: widget.NewCheck(s.T("propose.drop_lists"), nil),
			trialText: kit.Wrapped(),
		}
		p.show()
	})
}

// apply replaces the clinic's sectors with the proposed ones.
func (p *sectorProposal) apply(e *care.Edit) districting.Redistricting {
	name := func(number int) string { return p.session.T("propose.name", "number", strconv.Itoa(number)) }
	return districting.Redistrict(e, p.districts, name, p.dropLists.Checked)
}

// preview returns what apply would do, and the map that would result. It leaves the clinic as it is.
func (p *sectorProposal) preview() (result districting.Redistricting, proposed *scene.Scene) {
	clinic := p.session.clinic()
	clinic.Try(
		func(e *care.Edit) { result = p.apply(e) },
		func() { proposed = scene.Sectors(clinic, clinic.SectorMap(), nil) })
	return result, proposed
}

func (p *sectorProposal) show() {
	s := p.session
	result, proposed := p.preview()
	present := scene.Sectors(s.clinic(), s.desk.SectorMap(), nil)
	transfers := p.newTransferTable(result)
	figures := p.newFigureTable(result)

	maps := container.NewGridWithColumns(2,
		p.newTitledMap("propose.now", present),
		p.newTitledMap("propose.proposed", proposed))
	tables := container.NewGridWithColumns(2, kit.Padded(4, 4, transfers.Content), kit.Padded(4, 4, figures.Content))
	body := container.NewBorder(nil, container.NewStack(kit.Spacer(0, 195), tables), nil, nil, maps)
	content := container.NewBorder(nil, kit.VStack(p.trialText, p.dropLists), nil, nil, body)

	title := i18n.Line(
		s.T("propose.title"),
		s.Count("propose.patients", len(result.Patients)),
		s.Count("propose.nurses", len(result.Nurses)))
	dialog := s.newDialog(title, content)
	takeButton := dialog.SetButtons(
		kit.DialogButton{Label: "propose.discard"},
		kit.DialogButton{Label: "propose.adjust", Do: p.acceptAndAdjust},
		kit.DialogButton{Label: "propose.take", Do: func() { p.accept() }})
	dialog.SetOnClosed(s.desk.Stop)
	transfers.OnEscape = dialog.Hide

	dialog.Show()
	dialog.Resize(fyne.NewSize(1280, 690))
	s.host().Focus(takeButton)
	p.startTrial()
}

// accept saves the proposed sectors.
func (p *sectorProposal) accept() (result districting.Redistricting, saved bool) {
	saved = p.session.do("command.outline", func(e *care.Edit) { result = p.apply(e) })
	return result, saved
}

func (p *sectorProposal) acceptAndAdjust() {
	if result, saved := p.accept(); saved {
		p.onAdjust(result.Sectors[0])
	}
}

func (p *sectorProposal) newTitledMap(title i18n.Key, sectors *scene.Scene) fyne.CanvasObject {
	heading := kit.Wrapped(kit.Strong(p.session.T(title)))
	chart := mapview.New(sectors, mapLook(p.session))
	return kit.Padded(0, 4, container.NewBorder(heading, nil, nil, nil, chart))
}

// newFigureTable lists the care, the driving and the nurses that each new sector needs.
func (p *sectorProposal) newFigureTable(
	result districting.Redistricting,
) *kit.Table[int, numbered[districting.District]] {
	type row = numbered[districting.District]
	s := p.session
	key := numberOf[districting.District]

	name := plainColumn("propose.figures", 34, func(r row) string { return result.Sectors[r.number].Name })
	name.Rank = key
	nursesNeeded := func(r row) string {
		return s.lang.Number(r.record.Nurses(s.clinic().Settings.Hours.Length()), 1)
	}

	list := kit.NewTable(s.lang, key,
		name,
		minutesColumn(s.lang, "propose.care", 22, func(r row) care.Minutes { return r.record.Care }),
		minutesColumn(s.lang, "sheet.driving", 20, func(r row) care.Minutes { return r.record.Driving }),
		plainColumn("propose.needs", 26, nursesNeeded))
	list.ReadOnly = true
	list.SetRows(numberAll(p.districts))
	return list
}

// newTransferTable lists the nurses, and then the patients, who would change sector.
func (p *sectorProposal) newTransferTable(
	result districting.Redistricting,
) *kit.Table[int, numbered[districting.Transfer]] {
	type row = numbered[districting.Transfer]
	s := p.session
	key := numberOf[districting.Transfer]

	var transfers []districting.Transfer
	for _, transfer := range result.Nurses {
		transfer.Who = i18n.Line(s.T("about.nurse"), transfer.Who)
		transfers = append(transfers, transfer)
	}
	transfers = append(transfers, result.Patients...)

	who := plainColumn("propose.who", 46, func(r row) string { return r.record.Who })
	who.Rank = key
	oldSector := func(r row) string { return cmp.Or(r.record.From, s.T("sectors.none")) }

	list := kit.NewTable(s.lang, key,
		who,
		plainColumn("changes.from", 27, oldSector),
		plainColumn("changes.to", 27, func(r row) string { return r.record.To }))
	list.ReadOnly = true
	list.SetRows(numberAll(transfers))
	return list
}

// startTrial plans the last days again under each set of sectors, in the background.
func (p *sectorProposal) startTrial() {
	s := p.session
	days := min(len(p.dates), desk.MostTrialDays)
	// The blank lines keep room for the three lines of the result.
	kit.SetText(p.trialText, kit.Quiet(s.Count("propose.replaying", days)), kit.Quiet(" "), kit.Quiet(" "))

	redraw := func(e *care.Edit) { p.apply(e) }
	if err := s.desk.TrySectors(context.Background(), s.env.search, p.dates, redraw, p.showTrial); err != nil {
		p.showTrial(desk.SectorTrial{}, err)
	}
}

func (p *sectorProposal) showTrial(trial desk.SectorTrial, err error) {
	s := p.session
	if err != nil {
		kit.SetText(p.trialText, kit.Caution(s.lang.Error(err)))
		s.reportIfPanic(err)
		return
	}

	conclusion := s.T("propose.no_gain")
	if gain, ok := trial.DailyGain(); ok {
		conclusion = s.T("propose.gain", "time", s.lang.Minutes(gain))
	}
	kit.SetText(p.trialText,
		kit.Plain(p.totalsLine(s.Count("propose.under_old", trial.Days), trial.Old)),
		kit.Plain(p.totalsLine(s.Count("propose.under_new", trial.Days), trial.New)),
		kit.Strong(conclusion))
}

func (p *sectorProposal) totalsLine(title string, totals desk.TrialTotals) string {
	s := p.session
	return i18n.Line(
		title,
		s.Count("propose.tours", totals.Tours),
		s.T("summary.driving", "time", s.lang.Minutes(totals.Driving)),
		s.Count("propose.outside", totals.OutOfSector))
}
