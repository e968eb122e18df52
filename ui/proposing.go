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
)

// proposal is sectors that follow demand, until she takes or discards them.
type proposal struct {
	*sectorsScreen
	dates     []care.Date
	districts []districting.District
	dropLists *widget.Check
	costs     *widget.RichText
}

func (s *sectorsScreen) askHowManySectors() {
	count := min(max(len(s.clinic().Sectors), 2), districting.MaxSectors)
	weeks := 4
	f := s.newForm(s.T("propose.title"), plain(s.T("propose.how")))
	number(f, "table.sectors", &count, 1, districting.MaxSectors)
	number(f, "propose.weeks", &weeks, 1, 52).hinted(s.T("hint.weeks", "date", s.Date(s.desk.Date())))
	f.then = func() {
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
			if s.report(err) {
				(&proposal{s, demand.Dates, districts, widget.NewCheck(s.T("propose.drop_lists"), nil), wrapped()}).show()
			}
		})
	}
	f.show("propose.go", always)
}

func (p *proposal) apply(e *care.Edit) districting.Redistricting {
	return districting.Redistrict(e, p.districts, func(number int) string { return p.T("propose.name", "number", strconv.Itoa(number)) }, p.dropLists.Checked)
}

func (p *proposal) show() {
	c := p.clinic()
	var result districting.Redistricting
	var proposed *scene.Scene
	c.Try(func(e *care.Edit) { result = p.apply(e) }, func() { proposed = scene.Sectors(c, c.SectorMap(), nil) })
	titled := func(title i18n.Key, s *scene.Scene) fyne.CanvasObject {
		return padded(0, 4, container.NewBorder(wrapped(strong(p.T(title))), nil, nil, nil, mapview.New(s, p.look())))
	}
	maps := container.NewGridWithColumns(2, titled("propose.now", scene.Sectors(c, p.desk.SectorMap(), nil)), titled("propose.proposed", proposed))
	moves := p.transfers(result)
	facts := container.NewGridWithColumns(2, padded(4, 4, moves.content), padded(4, 4, p.figures(result)))
	content := container.NewBorder(nil, container.New(stack{}, p.costs, p.dropLists), nil, nil, container.NewBorder(nil, container.NewStack(spacer(0, 195), facts), nil, nil, maps))
	d := p.newDialog(i18n.Line(p.T("propose.title"), p.Count("propose.patients", len(result.Patients)), p.Count("propose.nurses", len(result.Nurses))), content)
	take := func() bool { return p.do("command.outline", func(e *care.Edit) { result = p.apply(e) }) }
	adjust := func() {
		if take() {
			p.list.choose(result.Sectors[0].ID)
			p.outlining.start(result.Sectors[0])
		}
	}
	last := p.setAnswers(d, answer{label: "propose.discard"}, answer{"propose.adjust", adjust}, answer{"propose.take", func() { take() }})
	d.SetOnClosed(p.desk.Stop)
	moves.onEscape = d.Hide
	d.Show()
	d.Resize(fyne.NewSize(1280, 690))
	p.frame.Canvas().Focus(last)
	p.replay()
}

func (p *proposal) figures(result districting.Redistricting) fyne.CanvasObject {
	type row = numbered[districting.District]
	list := newTable(p.Language, numberOf[districting.District],
		column[row]{"propose.figures", 34, func(r row) phrase { return plain(result.Sectors[r.number].Name) }, numberOf[districting.District]},
		minutesColumn(p.Language, "propose.care", 22, func(r row) care.Minutes { return r.record.Care }),
		minutesColumn(p.Language, "sheet.driving", 20, func(r row) care.Minutes { return r.record.Driving }),
		column[row]{title: "propose.needs", share: 26, cell: func(r row) phrase { return plain(p.Number(r.record.Nurses(p.clinic().Settings.Hours.Length()), 1)) }})
	list.readOnly = true
	list.set(numberAll(p.districts))
	return list.content
}

func (p *proposal) transfers(result districting.Redistricting) *table[int, numbered[districting.Transfer]] {
	type row = numbered[districting.Transfer]
	for i := range result.Nurses {
		result.Nurses[i].Who = i18n.Line(p.T("about.nurse"), result.Nurses[i].Who)
	}
	list := newTable(p.Language, numberOf[districting.Transfer],
		column[row]{"propose.who", 46, func(r row) phrase { return plain(r.record.Who) }, numberOf[districting.Transfer]},
		column[row]{title: "changes.from", share: 27, cell: func(r row) phrase { return plain(cmp.Or(r.record.From, p.T("sectors.none"))) }},
		column[row]{title: "changes.to", share: 27, cell: func(r row) phrase { return plain(r.record.To) }})
	list.readOnly = true
	list.set(numberAll(slices.Concat(result.Nurses, result.Patients)))
	return list
}

// replay plans the last days again under each set of sectors.
func (p *proposal) replay() {
	days := min(len(p.dates), desk.MostTrialDays)
	setPhrases(p.costs, quiet(p.Count("propose.replaying", days)), quiet(" "), quiet(" "))
	redraw := func(e *care.Edit) { p.apply(e) }
	if err := p.desk.TrySectors(context.Background(), p.search, p.dates, redraw, p.showTrial); err != nil {
		p.showTrial(desk.SectorTrial{}, err)
	}
}

func (p *proposal) showTrial(trial desk.SectorTrial, err error) {
	if err != nil {
		setPhrases(p.costs, caution(p.Error(err)))
		p.crashed(err)
		return
	}
	conclusion := p.T("propose.no_gain")
	if gain, ok := trial.DailyGain(); ok {
		conclusion = p.T("propose.gain", "time", p.Minutes(gain))
	}
	setPhrases(p.costs,
		plain(p.totalsLine(p.Count("propose.under_old", trial.Days), trial.Old)),
		plain(p.totalsLine(p.Count("propose.under_new", trial.Days), trial.New)),
		strong(conclusion))
}

func (p *proposal) totalsLine(title string, totals desk.TrialTotals) string {
	return i18n.Line(
		title,
		p.Count("propose.tours", totals.Tours),
		p.T("summary.driving", "time", p.Minutes(totals.Driving)),
		p.Count("propose.outside", totals.OutOfSector))
}
