// Command tournee is the desktop program. It opens the files that its command line names: lists, a map or a clinic.
package main

import (
	"os"

	"tournee/ui"
)

func main() { ui.Run(os.Args[1:]) }
