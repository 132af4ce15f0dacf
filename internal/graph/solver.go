package graph

import (
	"context"
	"errors"

	"github.com/xacml-reasoner/reasoner/dl"
)

type noSolver struct{}

func (noSolver) Solve(context.Context, [][]dl.Concept, [][2]int) ([]dl.Literal, bool, error) {
	return nil, false, errors.New("data ranges are not decided")
}

func newValueSolver(*dl.Store) valueSolver { return noSolver{} }
