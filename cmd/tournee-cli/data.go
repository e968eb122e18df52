package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"golang.org/x/term"

	"tournee/internal/atlas"
	"tournee/internal/care"
	"tournee/internal/describe"
	"tournee/internal/desk"
	"tournee/internal/i18n"
	"tournee/internal/importer"
	"tournee/internal/planning"
	"tournee/internal/store"
	"tournee/internal/workbook"
)

const passphraseVariable = "TOURNEE_PASSPHRASE"

// workplace is a desk whose window is the command's goroutine.
type workplace struct {
	*desk.Desk
	work chan func()
}

func clinicPath(data string) string {
	if info, err := os.Stat(data); err == nil && info.IsDir() || data != "" && os.IsPathSeparator(data[len(data)-1]) {
		return filepath.Join(data, "clinic"+store.Extension)
	}
	return data
}

// openDesk looks at a date, or at tomorrow. Without data, the clinic is empty and is not kept.
func openDesk(c *console, data string, date care.Date) (workplace, error) {
	if data == "" {
		return deskOn(c, planning.NewClinic(), nil, date)
	}
	file, clinic, err := openClinic(c, clinicPath(data))
	if err != nil {
		return workplace{}, err
	}
	return deskOn(c, clinic, file, date)
}

func deskOn(c *console, clinic *care.Clinic, file *store.File, date care.Date) (w workplace, err error) {
	// The day of a command is worked on even if it is over, by the clock or by one that was ahead.
	date = cmp.Or(date, care.DateOf(time.Now())+1)
	clinic.Revisited = date
	w.work = make(chan func(), 16)
	if file != nil {
		if err := desk.OpenKeptMap(clinic, file); err != nil {
			c.tell(c.language.Error(err))
		}
	}
	surroundings := desk.Env{OnUI: func(job func()) { w.work <- job }, Now: time.Now}
	w.Desk, err = desk.New(clinic, file, date, surroundings)
	if err == nil {
		w.OnBackupFailure = func(err error) { c.tell(c.language.T("cli.no_backup", "cause", c.language.Error(err))) }
		err = w.RunMaintenance()
	}
	if err != nil {
		w.close(c)
	}
	return w, err
}

func (w workplace) close(c *console) {
	if err := w.Close(); err != nil {
		c.tell(c.language.T("cli.no_backup", "cause", c.language.Error(err)))
	}
}

func openClinic(c *console, path string) (*store.File, *care.Clinic, error) {
	l := c.language
	var key store.Key
	if backups := store.Backups(path); store.Encrypted(path) || !store.Plain(path) && len(backups) > 0 && store.Encrypted(backups[0].Path) {
		passphrase, err := askSecret(c, passphraseVariable, l.T("cli.passphrase"))
		if err != nil {
			return nil, nil, err
		}
		key = store.KeyOf(passphrase)
		if key == nil {
			return nil, nil, errors.New(l.T("cli.needs_passphrase", "path", path))
		}
	}
	file, clinic, err := store.Open(path, key, time.Now)
	if err == nil && key == nil && os.Getenv(passphraseVariable) != "" {
		c.tell(l.T("cli.not_encrypted"))
	}
	if errors.Is(err, store.ErrDamaged) {
		if backup, failed := store.LastGood(path, key); failed == nil {
			c.tell(l.T("cli.last_good", "path", backup.Path))
		}
	}
	return file, clinic, err
}

// askSecret gives none where there is neither the variable nor a terminal.
func askSecret(c *console, variable, prompt string) (string, error) {
	passphrase, set := os.LookupEnv(variable)
	if set || !term.IsTerminal(int(os.Stdin.Fd())) {
		return passphrase, nil
	}
	_, _ = fmt.Fprint(c.messages, prompt+" ")
	typed, err := term.ReadPassword(int(os.Stdin.Fd()))
	c.tell("")
	return string(typed), err
}

func createClinic(c *console, path string) (*store.File, *care.Clinic, error) {
	l := c.language
	passphrase, err := askSecret(c, passphraseVariable, l.T("cli.new_passphrase"))
	if err == nil && passphrase != "" {
		var again string
		again, err = askSecret(c, passphraseVariable, l.T("cli.passphrase_again"))
		if err == nil && again != passphrase {
			err = errors.New(l.T("form.passphrases_differ"))
		}
		c.tell(l.T("clinic.lost_passphrase"))
	}
	if err != nil {
		return nil, nil, err
	}
	return store.Create(path, store.KeyOf(passphrase), time.Now)
}

type importCommand struct {
	Files []string  `arg:"" name:"file" help:"${help_files}"`
	Data  string    `required:"" help:"${help_data}" placeholder:"CLINIC"`
	Date  care.Date `help:"${help_date}" placeholder:"YYYY-MM-DD"`
	Add   bool      `help:"${help_add}"`
	listFlags
	mapFlags
}

func (i *importCommand) Run(c *console) error {
	l := c.language
	path := clinicPath(i.Data)
	intake := desk.Intake{Adding: i.Add}
	reading := i.read(c, i.Files)
	open := openClinic
	var m *atlas.Map
	// A file that is gone or emptied, but has backups, is lost rather than new.
	if info, err := os.Stat(path); (err != nil || info.Size() == 0) && len(store.Backups(path)) == 0 {
		// A faulty list or map must not leave an empty clinic behind.
		trial := planning.NewClinic()
		m, err = i.load(c, areaWith(atlas.Area{}, reading.List), nil)
		if err != nil {
			return err
		} else if m != nil {
			trial.Map = m
		}
		reading.Verify(trial, workbook.VerifyOptions{Import: importer.Options{Date: i.Date}})
		if reading.Failed() {
			return tellProblems(c, reading)
		}
		open = createClinic
	}
	file, clinic, err := open(c, path)
	if err != nil {
		return err
	}
	d, err := deskOn(c, clinic, file, i.Date)
	if err != nil {
		return err
	}
	defer d.close(c)
	if m == nil {
		m, err = i.load(c, areaWith(d.Area(), reading.List), d.Map())
	}
	if err == nil && m != nil {
		err = d.UseMap(m)
	}
	if err != nil {
		return err
	}
	differences, err := importList(c, d.Desk, reading, intake)
	if err != nil {
		return err
	}
	c.print(describe.Tally(l, differences))
	c.print(i18n.Line(i18n.Capital(l.Date(d.Date())), l.Count("tour.visits", len(d.Day().Due()))))
	return nil
}

func importList(c *console, d *desk.Desk, reading *workbook.ParsedFiles, intake desk.Intake) ([]importer.Difference, error) {
	differences, err := d.Import(reading, intake)
	told := tellProblems(c, reading)
	if told != nil && reading.Incomplete {
		c.tell(c.language.T("cli.offer_blank"))
	}
	return differences, cmp.Or(told, err)
}

type exportCommand struct {
	File string `arg:"" help:"${help_blank_file}"`
	Data string `required:"" help:"${help_data}" placeholder:"CLINIC"`
}

func (e *exportCommand) Run(c *console) error {
	d, err := openDesk(c, e.Data, 0)
	if err != nil {
		return err
	}
	defer d.close(c)
	path, err := d.SaveClinic(e.File, c.language)
	if err == nil {
		c.print(path)
	}
	return err
}
