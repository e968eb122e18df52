package main

import (
	"tournee/internal/lab"
	"tournee/solver/model"
)

type generateCommand struct {
	Homes     lab.Homes `help:"${help_homes}" enum:"random,clustered,mixed,clinic" default:"random"`
	Solomon   string    `help:"${help_solomon}" placeholder:"FILE"`
	Visits    int       `help:"${help_visits}" default:"100" placeholder:"N"`
	Blood     int       `help:"${help_blood}" default:"25" placeholder:"PERCENT"`
	FollowUps int       `help:"${help_follow_ups}" default:"2" placeholder:"N"`
	Sectors   int       `help:"${help_sector_count}" placeholder:"N"`
	Seed      int64     `help:"${help_problem_seed}" default:"1" placeholder:"N"`
}

func (g *generateCommand) Run(c *console) error {
	recipe := lab.Recipe{Homes: g.Homes, Visits: g.Visits, Blood: g.Blood, FollowUps: g.FollowUps, Sectors: g.Sectors, Seed: uint64(g.Seed)}
	most := lab.MaxVisits
	if g.Solomon != "" {
		file, err := readFile(g.Solomon, lab.ReadSolomon)
		if err != nil {
			return err
		}
		recipe.Homes, recipe.Customers, most = lab.Homes(file.Name+"-"), file.Customers, min(most, len(file.Customers)-1)
	}
	const mostSectors = 200
	switch {
	case g.Visits < 1 || g.Visits > most:
		return outOfRange(c, "--visits", 1, most)
	case g.Blood < 0 || g.Blood > 100:
		return outOfRange(c, "--blood", 0, 100)
	case g.FollowUps < 0 || g.FollowUps > g.Visits:
		return outOfRange(c, "--follow-ups", 0, g.Visits)
	case g.Sectors < 0 || g.Sectors > mostSectors:
		return outOfRange(c, "--sectors", 1, mostSectors)
	}
	return model.WriteProblem(c.out, recipe.Generate())
}

type lpCommand struct {
	Problem string `arg:"" help:"${help_problem}"`
}

func (l *lpCommand) Run(c *console) error {
	problem, err := readFile(l.Problem, lab.ReadProblem)
	if err != nil {
		return err
	}
	return lab.WriteLP(c.out, problem)
}
