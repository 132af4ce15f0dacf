package sat

import (
	"context"
	"math/bits"
)

const (
	restartUnit = 100  // conflicts
	firstReduce = 4000 // learned clauses
)

// Solve looks for a model of the clauses in which the assumptions are true.
// It answers Interrupted only when ctx has ended.
func (s *Solver) Solve(ctx context.Context, assumptions ...Lit) Status {
	s.core = s.core[:0]
	for round := uint(1); ctx.Err() == nil; round++ {
		s.backtrack(0)
		if len(s.learned) > firstReduce+s.maxLearned {
			s.reduce()
			s.maxLearned += firstReduce / 10
		}
		if status := s.search(ctx, assumptions, restartUnit*luby(round)); status != Interrupted {
			return status
		}
	}
	return Interrupted
}

// search runs until it has an answer or has spent its conflicts.
func (s *Solver) search(ctx context.Context, assumptions []Lit, conflicts int) Status {
	for !s.broken {
		if conflict := s.propagate(); conflict != nil {
			if s.broken = len(s.levels) == 0; !s.broken {
				s.learn(conflict)
			}
			if conflicts--; conflicts == 0 || ctx.Err() != nil {
				return Interrupted
			}
			continue
		}
		var next Lit
		if level := len(s.levels); level < len(assumptions) {
			if next = assumptions[level]; s.values[next] == isFalse {
				s.findCore(next)
				return Unsatisfiable
			}
		} else if next = s.pick(); next < 0 {
			return Satisfiable
		}
		s.levels = append(s.levels, len(s.trail))
		if s.values[next] == unassigned {
			s.assign(next, decision)
		}
	}
	return Unsatisfiable
}

// pick returns the literal to decide next, or a negative one if none is left.
func (s *Solver) pick() Lit {
	for len(s.order.heap) > 0 && len(s.trail) < len(s.vars) {
		if l := s.vars[s.order.pop()].phase; s.values[l] == unassigned {
			return l
		}
	}
	return -1
}

// luby returns term i of 1, 1, 2, 1, 1, 2, 4, …, from Luby, Sinclair and
// Zuckerman, "Optimal Speedup of Las Vegas Algorithms".
func luby(i uint) int {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len(i)-1) - 1
	}
	return int(i+1) / 2
}
