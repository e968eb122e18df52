// Package lab makes and converts the problems of experiments on the solver.
//
//	generate*.go, clusters.go  made-up problems, from a [Recipe]
//	solomon.go                 the public benchmarks of Solomon, and of Gehring and Homberger
//	lp*.go                     a problem as a mixed-integer model, for another solver
package lab
