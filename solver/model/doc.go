// Package model defines the home-care routing problem: what a plan is, when it is feasible and what it costs.
//
// Searches, hand edits and printed times all ask this package, so that the rules exist once. A [Problem] and a [Plan]
// mirror the JSON files of docs/rules.md. [NewRules] validates and compiles a problem. After that:
//
//   - [Scheduler.Quote] gives the least cost of one nurse's visits in a given order. Searches call it in their inner
//     loop.
//   - [Rules.Plan] turns an order of visits for each nurse into a plan, with times, drop-offs and breaks.
//   - [Rules.Check] judges any plan as it is written. It uses no scheduler, so it also checks the schedulers.
//
// # Terms
//
// A tour is a route, a nurse is a vehicle, the clinic is the depot, and "legal" means feasible. An order is the
// sequence of one nurse's visits, without times. A schedule adds the times, the drop-offs and the break.
//
// A draw is a visit at which blood is taken. The samples drawn between two calls at the clinic are a batch, which is
// due there by a cut-off, one of the fixed times at which samples leave for the laboratory. A drop-off is a call at
// the clinic in mid-tour to hand in a batch.
//
// The timing rules are the four optional rules under which the earliest schedule with the least driving may be
// infeasible or cost more than another: breaks, overtime, preferred times and samples that spoil.
//
// # Files
//
//	problem.go, plan.go, report.go  the types of a problem, a plan and a verdict
//	files.go, validate.go           reading, writing and validating them
//	rules.go                        the compiled problem, and who may make a visit
//	blood.go, costs.go              the cut-off rule and the soft costs, for both checking and scheduling
//	check.go, check_tour.go         checking a whole plan, and one tour
//	schedule.go                     the Scheduler, which chooses between the next two
//	schedule_labels.go              the fast dynamic programme, which ignores the timing rules
//	schedule_full.go                the branch and bound that knows every rule
//	timetable.go                    the cheapest times for one of its leaves
//	schedule_full_tour.go           its result as a Tour
//	schedule_risk.go                the dynamic programme for a price on lateness
//	schedule_full_risk.go           that price in the branch and bound
//	road.go                         how a nurse follows a tour when times vary
//	risk.go, distribution.go        the quick estimate of what lateness costs
//	simulate.go                     the simulation behind the chances that people are shown
//	schedule_subsets.go             the dynamic programme over all subsets of some visits
package model
