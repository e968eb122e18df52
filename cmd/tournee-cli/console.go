package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"tournee/internal/i18n"
)

// console is what a command works with. Results go to out, and all else to messages.
type console struct {
	ctx           context.Context
	out, messages io.Writer
	language      *i18n.Language
	// outErr is the first error of writing to out.
	outErr error
}

// print writes a line of results.
func (c *console) print(line string) {
	_, err := fmt.Fprintln(c.out, line)
	c.outErr = cmp.Or(c.outErr, err)
}

// tell writes a line of messages. If that fails, there is nowhere left to report it.
func (c *console) tell(line string) { _, _ = fmt.Fprintln(c.messages, line) }

// askSecret reads an environment variable, or else prompts on the terminal without echo. It gives "" where there is
// neither.
func (c *console) askSecret(variable, prompt string) (string, error) {
	if secret, isSet := os.LookupEnv(variable); isSet {
		return secret, nil
	}
	stdin := int(os.Stdin.Fd())
	if !term.IsTerminal(stdin) {
		return "", nil
	}

	_, _ = fmt.Fprint(c.messages, prompt+" ")
	typed, err := term.ReadPassword(stdin)
	c.tell("") // the user's Enter is not echoed either
	return string(typed), err
}
