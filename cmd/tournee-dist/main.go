// Command tournee-dist builds the packages that docs/install.md describes. The Makefile runs it from the root of the
// module.
package main

import (
	"embed"
	"log"
	"os"

	"github.com/BurntSushi/toml"
	"github.com/alecthomas/kong"

	"tournee/internal/i18n"
)

//go:embed templates
var templates embed.FS

// release is what the templates know: FyneApp.toml, and the two languages.
type release struct {
	Details         struct{ Name, ID, Version, Icon string }
	English, French *i18n.Language
}

type commands struct {
	Tree    treeCommand    `cmd:"" help:"Lay out, in build/staging/tournee, what install.sh installs on this system."`
	Script  scriptCommand  `cmd:"" help:"Write only install.sh there."`
	Linux   linuxCommand   `cmd:"" help:"Build the Debian package and the tarball."`
	Windows windowsCommand `cmd:"" help:"Build the installer and the zip archive."`
}

const (
	stagingFolder = "build/staging"
	distFolder    = "build/dist"
)

func main() {
	if err := build(kong.Parse(new(commands))); err != nil {
		log.Fatal(err)
	}
}

// build runs a command, from an empty staging folder.
func build(command *kong.Context) error {
	r := &release{English: i18n.English, French: i18n.French}
	if _, err := toml.DecodeFile("FyneApp.toml", r); err != nil {
		return err
	}
	if err := os.RemoveAll(stagingFolder); err != nil {
		return err
	}
	if err := os.MkdirAll(distFolder, 0o755); err != nil {
		return err
	}
	return command.Run(r)
}
