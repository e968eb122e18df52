package solver_test

import (
	"context"
	"fmt"

	"tournee/solver"
	"tournee/solver/model"
)

func ExampleSolve() {
	problem := &model.Problem{
		Cutoffs: []model.Time{600}, // 10:00, in minutes
		Nurses:  []model.Nurse{{ID: "Aline", Cost: 400, Shift: &model.Span{From: 480, To: 720}}},
		Visits: []model.Visit{
			{ID: "draw", Place: 1, Duration: 10, Blood: true, UnservedCost: 20000},
			{ID: "dressing", Place: 2, Duration: 30, Window: &model.Span{From: 630, To: 660}, UnservedCost: 20000},
		},
		Travel: model.Matrix{{0, 10, 12}, {10, 0, 5}, {12, 5, 0}},
	}
	plan, err := solver.Solve(context.Background(), problem, solver.Options{Iterations: 100, Workers: 1})
	if err != nil {
		fmt.Println(err)
		return
	}

	fmt.Println("cost", plan.Cost)
	for _, stop := range plan.Tours[0].Stops {
		fmt.Printf("%+v\n", stop)
	}
	// Output:
	// cost 444
	// {Visit:draw Dropoff:false Start:490}
	// {Visit: Dropoff:true Start:510}
	// {Visit:dressing Dropoff:false Start:630}
}
