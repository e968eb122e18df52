package desk

import (
	"slices"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/i18n"
)

// Map is nil until the clinic has one.
func (d *Desk) Map() *atlas.Map {
	m, _ := d.clinic.Map.(*atlas.Map)
	return m
}

// Area is what a map of the clinic must hold.
func (d *Desk) Area() atlas.Area {
	address := d.clinic.Settings.Address
	area := atlas.Area{Centre: address.Position, Town: address.City}
	for _, home := range d.clinic.Addresses() {
		if home.Address.Located() {
			area.Homes = append(area.Homes, home.Address.Position)
		}
	}
	return area
}

// UseMap replaces the clinic's map, which cannot be undone. It then geocodes the addresses that lack a position.
func (d *Desk) UseMap(m *atlas.Map) error {
	// The days that have ended must be saved with the map that they were planned on.
	d.readClock()
	if err := d.saver.saveClosedDays(); err != nil {
		return err
	}
	var before boards
	if d.WatchesPlans {
		// A new map bears on every planned day, as new settings do.
		everything := care.Change{After: care.Records{Settings: &d.clinic.Settings}}
		before = d.watcher.liveBoards(d.clinic.PlannedAhead(everything), d.shown.live)
	}

	if d.File() != nil {
		if err := d.File().PutMap(m.Write); err != nil {
			return i18n.NotSaved{Cause: err}
		}
	}
	d.clinic.Map = m
	d.outdateSearch()
	if err := d.GoTo(d.shown.date); err != nil {
		return err
	}
	d.watcher.compare(before, d.shown.live)
	retimed := d.watcher.affected

	err := d.Do(Command{Name: "command.locate", Edit: (*care.Edit).GeocodeAll})
	affected := slices.Concat(retimed, d.watcher.affected)
	slices.Sort(affected)
	d.watcher.affected = slices.Compact(affected)
	return err
}
