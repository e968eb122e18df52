// Package parallel runs jobs on their own goroutines, and passes a job's panic to the goroutine that waits for them.
package parallel

import (
	"fmt"
	"runtime/debug"
	"sync"
)

// ForEach calls job for all the items at once, and returns when every call has ended.
// If any call panicked, ForEach then panics with a [*Panic] for the first such item.
func ForEach[T any](items []T, job func(T)) {
	panics := make([]*Panic, len(items))
	var running sync.WaitGroup
	for i, item := range items {
		running.Go(func() {
			defer func() { panics[i] = capture(recover()) }()
			job(item)
		})
	}
	running.Wait()

	for _, p := range panics {
		if p != nil {
			panic(p)
		}
	}
}

// Panic is the panic of a job, with the stack of the job's goroutine.
type Panic struct {
	value any
	stack []byte
}

// capture wraps the result of recover. It must run on the goroutine that panicked.
func capture(recovered any) *Panic {
	switch value := recovered.(type) {
	case nil:
		return nil
	case *Panic:
		// It comes from a nested ForEach, and already has the stack that matters.
		return value
	default:
		return &Panic{value: value, stack: debug.Stack()}
	}
}

// Error includes the stack, so that the runtime prints it if nobody recovers.
func (p *Panic) Error() string { return fmt.Sprintf("%v\n\n%s", p.value, p.stack) }

// Origin returns the job's own panic value and stack. Code that cannot import this package, such as a
// crash reporter, reaches it through an interface.
func (p *Panic) Origin() (value any, stack []byte) { return p.value, p.stack }
