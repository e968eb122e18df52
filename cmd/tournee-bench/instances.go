package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"tournee/internal/lab"
	"tournee/solver/model"
)

// instance is a problem, and the best plan that is known for it.
type instance struct {
	problem *model.Problem
	// best is zero until a plan is known.
	best score
	// bestIsPublished says that best comes from a table, and so is not updated from the runs.
	bestIsPublished bool
}

// score is what the tables compare of two plans.
type score struct {
	cost             model.Cost
	nurses, unserved int
}

// instanceSource gives the instances of an experiment. It is called only if the experiment is run.
type instanceSource func() ([]*instance, error)

// referenceInstances reads, from a data folder, the reference problems whose paths start with one of the prefixes.
func referenceInstances(dataDir string, prefixes ...string) instanceSource {
	return instancesOfTable(dataDir, "problems/best-known.csv", func(row tableRow) (*instance, error) {
		isPrefix := func(prefix string) bool { return strings.HasPrefix(row.name(), prefix) }
		if !slices.ContainsFunc(prefixes, isPrefix) {
			return nil, nil
		}
		cost, costErr := row.number("cost")
		nurses, nursesErr := row.number("nurses")
		unserved, unservedErr := row.number("unserved")
		if err := errors.Join(costErr, nursesErr, unservedErr); err != nil {
			return nil, err
		}
		best := score{cost: model.Cost(math.Round(cost)), nurses: int(nurses), unserved: int(unserved)}
		return readInstance(filepath.Join(dataDir, "problems", row.name()), best)
	})
}

// publicInstances reads, from a data folder, the files of a public benchmark that match a pattern.
func publicInstances(dataDir, set, pattern string) instanceSource {
	return instancesOfTable(dataDir, "public/"+set+"/bks.csv", func(row tableRow) (*instance, error) {
		fileName := row.name() + ".txt"
		if matches, err := filepath.Match(pattern, fileName); !matches {
			return nil, err
		}
		distance, err := row.number("trunc1_best")
		if err != nil {
			return nil, err
		}
		best := score{cost: model.Cost(math.Round(distance * lab.Tenths))}
		return readInstance(filepath.Join(dataDir, "public", set, fileName), best)
	})
}

// instancesOfTable calls read for each row of a table of best known values. read returns nil to skip a row.
// Without a data folder, there are no instances.
func instancesOfTable(dataDir, table string, read func(tableRow) (*instance, error)) instanceSource {
	return func() ([]*instance, error) {
		if dataDir == "" {
			return nil, nil
		}
		rows, err := readTable(dataDir, table)
		if err != nil {
			return nil, err
		}

		var instances []*instance
		for _, row := range rows {
			inst, err := read(row)
			if err != nil {
				return nil, err
			}
			if inst != nil {
				instances = append(instances, inst)
			}
		}
		return instances, nil
	}
}

func readInstance(path string, best score) (*instance, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	p, err := lab.ReadProblem(file)
	if err := errors.Join(err, file.Close()); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &instance{problem: p, best: best, bestIsPublished: true}, nil
}

// tableRow is a row of a CSV file of best known values.
type tableRow struct {
	table           string
	line            int
	headings, cells []string
}

// readTable returns the rows that follow the headings.
func readTable(dataDir, table string) ([]tableRow, error) {
	data, err := os.ReadFile(filepath.Join(dataDir, table))
	if err != nil {
		return nil, err
	}
	records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		return nil, err
	}

	var rows []tableRow
	for i := 1; i < len(records); i++ {
		rows = append(rows, tableRow{table: table, line: i + 1, headings: records[0], cells: records[i]})
	}
	return rows, nil
}

// name is that of the row's instance.
func (r tableRow) name() string { return r.cells[0] }

func (r tableRow) number(heading string) (float64, error) {
	column := slices.Index(r.headings, heading)
	if column < 0 {
		return 0, fmt.Errorf("%s has no column %s", r.table, heading)
	}
	value, err := strconv.ParseFloat(r.cells[column], 64)
	if err != nil {
		return 0, fmt.Errorf("%s, row %d: %w", r.table, r.line, err)
	}
	return value, nil
}
