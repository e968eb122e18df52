// Command tournee is the desktop program. Files named on its command line are opened as lists.
package main

import (
	"os"

	"tournee/ui"
)

func main() { ui.Run(os.Args[1:]) }
