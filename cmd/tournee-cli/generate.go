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
	Week      bool      `help:"${help_generate_week}"`
}

func (cmd *generateCommand) Run(c *console) error {
	recipe := lab.Recipe{
		Homes:     cmd.Homes,
		Visits:    cmd.Visits,
		Blood:     cmd.Blood,
		FollowUps: cmd.FollowUps,
		Sectors:   cmd.Sectors,
		Seed:      uint64(cmd.Seed),
	}
	maxVisits := lab.MaxVisits
	if cmd.Solomon != "" {
		file, err := readFile(cmd.Solomon, lab.ReadSolomon)
		if err != nil {
			return err
		}
		recipe.Homes = lab.Homes(file.Name + "-")
		recipe.Customers = file.Customers
		maxVisits = min(maxVisits, len(file.Customers)-1) // the first customer is the depot
	}

	if err := cmd.validate(c, maxVisits); err != nil {
		return err
	}
	if cmd.Week {
		return model.WriteWeek(c.out, recipe.GenerateWeek())
	}
	return model.WriteProblem(c.out, recipe.Generate())
}

func (cmd *generateCommand) validate(c *console, maxVisits int) error {
	const maxSectors = 200
	switch {
	case cmd.Visits < 1 || cmd.Visits > maxVisits:
		return outOfRange(c, "--visits", 1, maxVisits)
	case cmd.Blood < 0 || cmd.Blood > 100:
		return outOfRange(c, "--blood", 0, 100)
	case cmd.FollowUps < 0 || cmd.FollowUps > cmd.Visits:
		return outOfRange(c, "--follow-ups", 0, cmd.Visits)
	case cmd.Sectors < 0 || cmd.Sectors > maxSectors: // 0 stands for a flag that is not given
		return outOfRange(c, "--sectors", 1, maxSectors)
	}
	return nil
}
