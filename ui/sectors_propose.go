package ui

import (
	"cmp"
	"context"
	"slices"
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

// proposal is sectors that follow demand, until she takes or discards them.
type proposal struct {
	session *session
	// onAdjust gets the first new sector, if the user takes them in order to reshape them.
	onAdjust func(care.Sector)

	dates     []care.Date
	districts []districting.District
	dropLists *widget.Check
	costs     *widget.RichText
}

func askHowManySectors(s *session, adjust func(care.Sector)) {
	count := min(max(len(s.clinic().Sectors), 2), districting.MaxSectors)
	weeks := 4
	f := s.newForm(s.T("propose.title"), kit.Plain(s.T("propose.how")))
	form.Number(f, "table.sectors", &count, 1, districting.MaxSectors)
	form.Number(f, "propose.weeks", &weeks, 1, 52).WithHint(s.T("hint.weeks", "date", s.lang.Date(s.desk.Date())))
	f.AfterConfirm = func() {
		var dates []care.Date
		for back := range care.Date(7 * weeks) {
			dates = append(dates, s.desk.Date()-back)
		}
		demand := districting.NewDemand(s.clinic(), dates)
		waiting := s.newDialog(s.T("propose.title"), widget.NewProgressBarInfinite())
		waiting.Show()
		var districts []districting.District
		s.inBackground(func() (err error) {
			districts, err = demand.Propose(count)
			return err
		}, func(err error) {
			waiting.Hide()
			if s.ok(err) {
				p := &proposal{
					session:   s,
					onAdjust:  adjust,
					dates:     demand.Dates,
					districts: districts,
					dropLists: widget.NewCheck(s.T("propose.drop_lists"), nil),
					costs:     kit.Wrapped(),
				}
				p.show()
			}
		})
	}
	f.Show("propose.go", always)
}

func (p *proposal) apply(e *care.Edit) districting.Redistricting {
	return districting.Redistrict(e, p.districts, func(number int) string { return p.session.T("propose.name", "number", strconv.Itoa(number)) }, p.dropLists.Checked)
}

func (p *proposal) show() {
	c := p.session.clinic()
	var result districting.Redistricting
	var proposed *scene.Scene
	c.Try(func(e *care.Edit) { result = p.apply(e) }, func() { proposed = scene.Sectors(c, c.SectorMap(), nil) })
	titled := func(title i18n.Key, s *scene.Scene) fyne.CanvasObject {
		return kit.Padded(0, 4, container.NewBorder(kit.Wrapped(kit.Strong(p.session.T(title))), nil, nil, nil, mapview.New(s, mapLook(p.session))))
	}
	maps := container.NewGridWithColumns(2, titled("propose.now", scene.Sectors(c, p.session.desk.SectorMap(), nil)), titled("propose.proposed", proposed))
	moves := p.transfers(result)
	facts := container.NewGridWithColumns(2, kit.Padded(4, 4, moves.Content), kit.Padded(4, 4, p.figures(result)))
	content := container.NewBorder(nil, kit.VStack(p.costs, p.dropLists), nil, nil, container.NewBorder(nil, container.NewStack(kit.Spacer(0, 195), facts), nil, nil, maps))
	d := p.session.newDialog(i18n.Line(p.session.T("propose.title"), p.session.Count("propose.patients", len(result.Patients)), p.session.Count("propose.nurses", len(result.Nurses))), content)
	take := func() bool { return p.session.do("command.outline", func(e *care.Edit) { result = p.apply(e) }) }
	adjust := func() {
		if take() {
			p.onAdjust(result.Sectors[0])
		}
	}
	last := d.SetButtons(kit.DialogButton{Label: "propose.discard"}, kit.DialogButton{Label: "propose.adjust", Do: adjust}, kit.DialogButton{Label: "propose.take", Do: func() { take() }})
	d.SetOnClosed(p.session.desk.Stop)
	moves.OnEscape = d.Hide
	d.Show()
	d.Resize(fyne.NewSize(1280, 690))
	p.session.frame.Canvas().Focus(last)
	p.replay()
}

func (p *proposal) figures(result districting.Redistricting) fyne.CanvasObject {
	type row = numbered[districting.District]
	list := kit.NewTable(p.session.lang, numberOf[districting.District],
		kit.Column[row]{Title: "propose.figures", Share: 34, Cell: func(r row) kit.StyledText { return kit.Plain(result.Sectors[r.number].Name) }, Rank: numberOf[districting.District]},
		minutesColumn(p.session.lang, "propose.care", 22, func(r row) care.Minutes { return r.record.Care }),
		minutesColumn(p.session.lang, "sheet.driving", 20, func(r row) care.Minutes { return r.record.Driving }),
		kit.Column[row]{Title: "propose.needs", Share: 26, Cell: func(r row) kit.StyledText {
			return kit.Plain(p.session.lang.Number(r.record.Nurses(p.session.clinic().Settings.Hours.Length()), 1))
		}})
	list.ReadOnly = true
	list.SetRows(numberAll(p.districts))
	return list.Content
}

func (p *proposal) transfers(result districting.Redistricting) *kit.Table[int, numbered[districting.Transfer]] {
	type row = numbered[districting.Transfer]
	for i := range result.Nurses {
		result.Nurses[i].Who = i18n.Line(p.session.T("about.nurse"), result.Nurses[i].Who)
	}
	list := kit.NewTable(p.session.lang, numberOf[districting.Transfer],
		kit.Column[row]{Title: "propose.who", Share: 46, Cell: func(r row) kit.StyledText { return kit.Plain(r.record.Who) }, Rank: numberOf[districting.Transfer]},
		kit.Column[row]{Title: "changes.from", Share: 27, Cell: func(r row) kit.StyledText { return kit.Plain(cmp.Or(r.record.From, p.session.T("sectors.none"))) }},
		kit.Column[row]{Title: "changes.to", Share: 27, Cell: func(r row) kit.StyledText { return kit.Plain(r.record.To) }})
	list.ReadOnly = true
	list.SetRows(numberAll(slices.Concat(result.Nurses, result.Patients)))
	return list
}

// replay plans the last days again under each set of sectors.
func (p *proposal) replay() {
	days := min(len(p.dates), desk.MostTrialDays)
	kit.SetText(p.costs, kit.Quiet(p.session.Count("propose.replaying", days)), kit.Quiet(" "), kit.Quiet(" "))
	redraw := func(e *care.Edit) { p.apply(e) }
	if err := p.session.desk.TrySectors(context.Background(), p.session.env.search, p.dates, redraw, p.showTrial); err != nil {
		p.showTrial(desk.SectorTrial{}, err)
	}
}

func (p *proposal) showTrial(trial desk.SectorTrial, err error) {
	if err != nil {
		kit.SetText(p.costs, kit.Caution(p.session.lang.Error(err)))
		p.session.reportIfPanic(err)
		return
	}
	conclusion := p.session.T("propose.no_gain")
	if gain, ok := trial.DailyGain(); ok {
		conclusion = p.session.T("propose.gain", "time", p.session.lang.Minutes(gain))
	}
	kit.SetText(p.costs,
		kit.Plain(p.totalsLine(p.session.Count("propose.under_old", trial.Days), trial.Old)),
		kit.Plain(p.totalsLine(p.session.Count("propose.under_new", trial.Days), trial.New)),
		kit.Strong(conclusion))
}

func (p *proposal) totalsLine(title string, totals desk.TrialTotals) string {
	return i18n.Line(
		title,
		p.session.Count("propose.tours", totals.Tours),
		p.session.T("summary.driving", "time", p.session.lang.Minutes(totals.Driving)),
		p.session.Count("propose.outside", totals.OutOfSector))
}
