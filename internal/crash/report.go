package crash

import (
	"fmt"
	"regexp"
	"runtime"
	"strings"
)

var (
	// stackFrame matches the two lines of a frame, and captures its function and its file name with the line number.
	stackFrame = regexp.MustCompile(`(?m)^\t?(\S+)\([^()\n]*\)\r?\n\t+(?:.*/)?([\w.-]+\.(?:go|s):\d+)`)
	// runtimeMessage matches a first line that the runtime wrote itself, and that therefore holds no data.
	runtimeMessage = regexp.MustCompile(`\A(?:panic: runtime error|fatal error): .*\n`)
)

// Report gives the kind of panic and the calls that led to it, without any data.
func (p *Panic) Report() string {
	if err, isRuntimeError := p.value.(runtime.Error); isRuntimeError {
		return err.Error() + "\n" + listCalls(p.stack)
	}
	return fmt.Sprintf("panic with a %T\n%s", p.value, listCalls(p.stack))
}

// Scrub makes a report, without any data, of what Go's runtime writes when a program crashes.
func Scrub(output []byte) string { return string(runtimeMessage.Find(output)) + listCalls(output) }

// listCalls gives a line to each frame of a stack. It leaves out the arguments, which may be coordinates, and the
// folders, which may name a user.
func listCalls(stack []byte) string {
	var text strings.Builder
	for _, match := range stackFrame.FindAllSubmatch(stack, -1) {
		function, fileAndLine := match[1], match[2]
		fmt.Fprintf(&text, "%s\t%s\n", function, fileAndLine)
	}
	return text.String()
}
