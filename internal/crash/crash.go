// Package crash turns a panic into an error, and into a report that holds none of the program's data.
package crash

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Panic is a recovered panic, with the stack of the goroutine on which it began.
type Panic struct {
	value any
	stack []byte
}

// Error gives the panic's value and stack, which may hold a patient's data. [Panic.Report] is the one to keep or send.
func (p *Panic) Error() string { return fmt.Sprintf("%v\n\n%s", p.value, p.stack) }

// forwardedPanic is a panic that a library caught on one of its goroutines, and raised again on its caller's.
// The solver does so without importing this package.
type forwardedPanic interface {
	Origin() (value any, stack []byte)
}

// Catch runs work and returns its error, or a [*Panic] if it panics.
func Catch(work func() error) (err error) {
	defer func() {
		if recovered := recover(); recovered != nil {
			err = newPanic(recovered)
		}
	}()
	return work()
}

// newPanic wraps the result of recover. It must run on the goroutine that recovered, to read its stack.
// A panic that comes from another goroutine keeps that one's stack.
func newPanic(recovered any) *Panic {
	switch p := recovered.(type) {
	case *Panic:
		return p
	case forwardedPanic:
		value, stack := p.Origin()
		return &Panic{value: value, stack: stack}
	default:
		return &Panic{value: recovered, stack: debug.Stack()}
	}
}

// Group is a [sync.WaitGroup] that raises its goroutines' first panic again in Wait, where a caller can catch it.
type Group struct {
	running    sync.WaitGroup
	firstPanic atomic.Pointer[Panic]
}

// Go runs work on a goroutine of its own.
func (g *Group) Go(work func()) {
	g.running.Go(func() {
		defer func() {
			if recovered := recover(); recovered != nil {
				g.firstPanic.CompareAndSwap(nil, newPanic(recovered))
			}
		}()
		work()
	})
}

// Wait returns when all the work has ended. If any of it panicked, Wait then panics with a [*Panic].
func (g *Group) Wait() {
	g.running.Wait()
	if p := g.firstPanic.Load(); p != nil {
		panic(p)
	}
}
