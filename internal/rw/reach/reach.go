// Package reach asks what a coalition of agents can bring about in a finite
// instance, while the other agents do nothing. A step overwrites one variable.
//
// The question is cut down to the variables that matter (problem.go). Two
// searches then take turns: A*, whose plans are shortest (astar.go), and one
// for an inductive invariant, which needs no list of states (invariant.go).
package reach

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/rw"
)

// A Question asks for a state in which Goal holds, if there is one, and each
// variable in Read may be read by some member of the Coalition.
type Question struct {
	Instance  *rw.Instance
	Coalition []string
	Goal      *rw.Formula
	Read      []rw.Variable
}

// A Verdict says whether there is a plan.
type Verdict string

// The verdicts.
const (
	Reachable   Verdict = "reachable"
	Unreachable Verdict = "unreachable"
	Unknown     Verdict = "unknown"
)

// An Answer is a plan that the evaluator has replayed, or why there is none.
type Answer struct {
	Verdict Verdict
	// Writes is the plan, and Reads the reading that it makes possible.
	Writes, Reads []Step
	// AtLeast is a proved bound on the writes of any plan. A plan of that many is shortest.
	AtLeast int
	// Reason is the kind of proof, or what stopped the search.
	Reason string
	// Invariant, if the proof is one, is formulas that are true of every
	// reachable state and that together rule out the goal.
	Invariant []string
}

// A Step is an allowed request. Value is what is written or read.
type Step struct {
	rw.Request
	Value      bool
	Permission *rw.Permission
}

// A plan lists the variables of a problem to flip, in order.
type plan []int

// Search answers a question. When ctx ends it answers with what it has.
func Search(ctx context.Context, q Question) Answer {
	p, err := newProblem(ctx, q)
	if err != nil {
		return Answer{Verdict: Unknown, Reason: stopped(err)}
	}
	if p.hopeless() {
		return Answer{Verdict: Unreachable, Reason: "nothing that the coalition can ever overwrite makes the goal true"}
	}
	return q.solve(ctx, p)
}

func (q Question) solve(ctx context.Context, p *problem) Answer {
	forward := newAStar(p)
	var backward *invariantSearch
	var longer plan // from backward, and so perhaps not shortest
	for ctx.Err() == nil && (longer == nil || !forward.full() && len(longer) > forward.atLeast) {
		if forward.advance(ctx); forward.plan != nil {
			return q.answer(ctx, p, forward.plan, len(forward.plan))
		} else if forward.exhausted() {
			reason := fmt.Sprintf("a complete search, of %d state(s) of the %d variable(s) that matter, never meets the goal", len(forward.nodes), len(p.variables))
			return Answer{Verdict: Unreachable, Reason: reason}
		}
		if longer != nil {
			continue
		}
		if backward == nil {
			backward = newInvariantSearch(p)
		}
		if backward.advance(ctx); backward.plan != nil {
			longer = p.trim(ctx, backward.plan)
		} else if backward.proved {
			return p.certify(ctx, backward.invariant())
		}
	}
	if longer == nil {
		return Answer{Verdict: Unknown, AtLeast: forward.atLeast, Reason: stopped(ctx.Err())}
	}
	return q.answer(ctx, p, longer, forward.atLeast)
}

func stopped(err error) string {
	if errors.Is(err, context.DeadlineExceeded) {
		return "the time ran out"
	}
	return err.Error()
}

// answer replays a plan, even if the time for finding one is up.
func (q Question) answer(ctx context.Context, p *problem, flips plan, atLeast int) Answer {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		ctx = context.WithoutCancel(ctx)
	}
	answer := Answer{Verdict: Reachable, AtLeast: atLeast}
	if err := q.replay(ctx, p, flips, &answer); err != nil {
		return Answer{Verdict: Unknown, Reason: "a plan was found, but not confirmed: " + stopped(err)}
	}
	return answer
}

// replay runs a plan on the evaluator, and records who can take each step.
func (q Question) replay(ctx context.Context, p *problem, flips plan, answer *Answer) error {
	state := maps.Clone(q.Instance.State)
	for _, flip := range flips {
		step, err := q.step(ctx, state, rw.Write, p.variables[flip])
		if err != nil {
			return err
		}
		step.Value = !step.Value
		state.Set(step.Variable, step.Value)
		answer.Writes = append(answer.Writes, step)
	}
	for _, v := range q.Read {
		step, err := q.step(ctx, state, rw.Read, v)
		if err != nil {
			return err
		}
		answer.Reads = append(answer.Reads, step)
	}
	if q.Goal == nil {
		return nil
	}
	met, err := q.Instance.Satisfies(ctx, state, q.Goal)
	if err == nil && !met {
		return errors.New("the goal is false at its end")
	}
	return err
}

// step finds the first member of the coalition who may do something.
func (q Question) step(ctx context.Context, state rw.State, action rw.Action, v rw.Variable) (Step, error) {
	for _, agent := range q.Coalition {
		request := rw.Request{User: agent, Action: action, Variable: v}
		verdict, err := q.Instance.Decide(ctx, state, request)
		if err != nil || verdict.Allowed {
			return Step{request, state.Holds(v), verdict.Permission}, err
		}
	}
	return Step{}, fmt.Errorf("nobody in the coalition may %s %s", action, v)
}

// trim drops from a plan each variable that it can do without.
func (p *problem) trim(ctx context.Context, flips plan) plan {
	for _, v := range slices.Backward(slices.Clone(flips)) {
		shorter := slices.DeleteFunc(slices.Clone(flips), func(flip int) bool { return flip == v })
		if len(shorter) < len(flips) && p.works(ctx, shorter) {
			flips = shorter
		}
	}
	return flips
}

func (p *problem) works(ctx context.Context, flips plan) bool {
	s := p.start()
	for _, v := range flips {
		if ctx.Err() != nil || !p.evaluate(s).of(p.guards[v]) {
			return false
		}
		s = s.flipped(v)
	}
	return p.evaluate(s).of(p.goal)
}
