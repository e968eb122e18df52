package main

import "tournee/internal/desk"

type blankCommand struct {
	File string `arg:"" help:"${help_blank_file}"`
}

func (cmd *blankCommand) Run(c *console) error {
	path, err := desk.SaveBlank(cmd.File, c.language)
	if err != nil {
		return err
	}
	c.print(path)
	return nil
}
