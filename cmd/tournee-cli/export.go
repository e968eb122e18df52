package main

type exportCommand struct {
	File string `arg:"" help:"${help_blank_file}"`
	Data string `required:"" help:"${help_data}" placeholder:"CLINIC"`
}

func (cmd *exportCommand) Run(c *console) error {
	w, err := openWorkspace(c, cmd.Data, 0)
	if err != nil {
		return err
	}
	defer w.close()

	path, err := w.desk.SaveClinic(cmd.File, c.language)
	if err != nil {
		return err
	}
	c.print(path)
	return nil
}
