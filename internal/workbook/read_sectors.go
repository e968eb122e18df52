package workbook

import "tournee/internal/importer"

func (r *row) readSector() {
	sector := importer.SectorRow{Name: r.text(colSector)}
	// Nil means that the row does not say. A dash says that there are none, and gives an empty list.
	if r.fills(colNeighbours) {
		sector.Neighbours = append([]string{}, r.names(colNeighbours)...)
	}
	r.require(colSector)
	if r.failed {
		return
	}

	list := &r.table.files.List
	list.Sectors = append(list.Sectors, sector)
}
