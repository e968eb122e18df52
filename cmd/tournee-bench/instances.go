package main

import (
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

func readInstance(path string, best float64, nurses, unserved int) (*instance, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	p, err := lab.ReadProblem(file)
	err = errors.Join(err, file.Close())
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &instance{p, model.Cost(math.Round(best)), nurses, unserved, true}, nil
}

// eachRow reads the instances of a table of best known values, whose first column names them. Without data there are none.
func (e *engineCommand) eachRow(table string, read func(name string, value func(heading string) float64) (*instance, error)) (all []*instance, err error) {
	if e.Data == "" {
		return nil, nil
	}
	data, err := os.ReadFile(filepath.Join(e.Data, table))
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	for i := 1; i < len(rows) && err == nil; i++ {
		in, failed := read(rows[i][0], func(heading string) (x float64) {
			if column := slices.Index(rows[0], heading); column < 0 {
				err = fmt.Errorf("%s has no column %s", table, heading)
			} else if x, err = strconv.ParseFloat(rows[i][column], 64); err != nil {
				err = fmt.Errorf("%s, row %d: %w", table, i+1, err)
			}
			return x
		})
		err = errors.Join(err, failed)
		if in != nil {
			all = append(all, in)
		}
	}
	return all, err
}

// known gives the reference problems whose names start in one of some ways.
func (e *engineCommand) known(prefixes ...string) func() ([]*instance, error) {
	return func() ([]*instance, error) {
		return e.eachRow("problems/best-known.csv", func(name string, value func(string) float64) (*instance, error) {
			if !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) }) {
				return nil, nil
			}
			return readInstance(filepath.Join(e.Data, "problems", name), value("cost"), int(value("nurses")), int(value("unserved")))
		})
	}
}

// published gives the files of a public set that match a pattern.
func (e *engineCommand) published(set, pattern string) func() ([]*instance, error) {
	return func() ([]*instance, error) {
		return e.eachRow("public/"+set+"/bks.csv", func(name string, value func(string) float64) (*instance, error) {
			if wanted, err := filepath.Match(pattern, name+".txt"); !wanted {
				return nil, err
			}
			return readInstance(filepath.Join(e.Data, "public", set, name+".txt"), value("trunc1_best")*lab.Tenths, 0, 0)
		})
	}
}
