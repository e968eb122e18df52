// Package districting proposes sectors that share the clinic's usual work evenly.
//
// [NewDemand] adds up the visits of some days, [Demand.Propose] divides them, and [Redistrict] adopts the proposal.
package districting
