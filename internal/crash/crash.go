// Package crash turns a panic into an error, and into a report that holds none of the program's data.
package crash

import (
	"fmt"
	"regexp"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"sync/atomic"
)

// Panic is one that was caught. Its Error may hold data; its Report does not.
type Panic struct {
	value any
	stack []byte
}

func (p *Panic) Error() string { return fmt.Sprintf("%v\n\n%s", p.value, p.stack) }

// Report says what kind of fault it was, and in which calls.
func (p *Panic) Report() string {
	if fault, is := p.value.(runtime.Error); is {
		return fault.Error() + "\n" + calls(p.stack)
	}
	return fmt.Sprintf("panic with a %T\n%s", p.value, calls(p.stack))
}

var (
	call  = regexp.MustCompile(`(?m)^\t?(\S+)\([^()\n]*\)\r?\n\t+(?:.*/)?([\w.-]+\.(?:go|s):\d+)`)
	cause = regexp.MustCompile(`\A(?:panic: runtime error|fatal error): .*\n`)
)

// calls leaves out the arguments, which may be coordinates, and the folders, which may name a user.
func calls(stack []byte) string {
	var text strings.Builder
	for _, m := range call.FindAllSubmatch(stack, -1) {
		fmt.Fprintf(&text, "%s\t%s\n", m[1], m[2])
	}
	return text.String()
}

// Scrub makes a report of what Go's runtime writes as it ends a program.
func Scrub(output []byte) string { return string(cause.Find(output)) + calls(output) }

// Catch runs work, and gives its error, or a [*Panic].
func Catch(work func() error) (err error) {
	defer func() {
		switch value := recover().(type) {
		case nil:
		case *Panic:
			err = value
		default:
			err = &Panic{value, debug.Stack()}
		}
	}()
	return work()
}

// Group is a [sync.WaitGroup] whose first panic happens again in Wait, where a caller can catch it.
type Group struct {
	running sync.WaitGroup
	first   atomic.Pointer[error]
}

// Go runs work on a goroutine of its own.
func (g *Group) Go(work func()) {
	g.running.Go(func() {
		if err := Catch(func() error {
			work()
			return nil
		}); err != nil {
			g.first.CompareAndSwap(nil, &err)
		}
	})
}

// Wait returns when all the work has ended.
func (g *Group) Wait() {
	g.running.Wait()
	if g.first.Load() != nil {
		panic(*g.first.Load())
	}
}
