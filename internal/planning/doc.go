// Package planning turns a day of the clinic into a problem for the solver, and a plan into a [care.Board].
//
// It also answers questions about that day: where a visit fits, and what would get it placed.
package planning
