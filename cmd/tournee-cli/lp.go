package main

import "tournee/internal/lab"

type lpCommand struct {
	Problem string `arg:"" help:"${help_problem}"`
}

func (cmd *lpCommand) Run(c *console) error {
	problem, err := readFile(cmd.Problem, lab.ReadProblem)
	if err != nil {
		return err
	}
	return lab.WriteLP(c.out, problem)
}
