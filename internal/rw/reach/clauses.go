package reach

import (
	"context"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/sat"
)

// A cube is the states in which some inputs have given values. It is sorted.
type cube []dl.Concept

// holdsAtStart reports whether the cube has the first state, where nothing has changed.
func (c cube) holdsAtStart() bool {
	return !slices.ContainsFunc(c, func(l dl.Concept) bool { return !l.Negated() })
}

// clauses is a problem's circuit in a solver, whose models are its states.
type clauses struct {
	*problem
	solver sat.Solver
	lits   []sat.Lit // by index
	size   int       // of the circuit, in nodes and edges
	calls  int
}

func newClauses(p *problem) *clauses {
	e := &clauses{problem: p, lits: make([]sat.Lit, p.store.Len())}
	e.lits[dl.Top.Index()] = e.solver.NewVar()
	e.solver.AddClause(e.lit(dl.Top))
	for _, input := range p.inputs {
		e.lits[input.Index()] = e.solver.NewInput()
	}
	for gate, operands := range p.gates {
		e.lits[gate.Index()] = e.solver.NewDefined()
		for _, operand := range operands {
			e.solver.AddClause(e.lit(gate.Not()), e.lit(operand))
		}
		e.forbid(operands, e.lit(gate))
		e.size += 1 + len(operands)
	}
	return e
}

func (e *clauses) lit(c dl.Concept) sat.Lit {
	if c.Negated() {
		return e.lits[c.Index()].Not()
	}
	return e.lits[c.Index()]
}

// forbid adds the clause that the concepts are not all true, unless one of the literals is.
func (e *clauses) forbid(concepts []dl.Concept, unless ...sat.Lit) {
	for _, c := range concepts {
		unless = append(unless, e.lit(c.Not()))
	}
	e.solver.AddClause(unless...)
}

// solve looks for a state in which the concepts, and any further literals, are true.
func (e *clauses) solve(ctx context.Context, concepts []dl.Concept, assumptions ...sat.Lit) sat.Status {
	e.calls++
	for _, c := range concepts {
		assumptions = append(assumptions, e.lit(c))
	}
	return e.solver.Solve(ctx, assumptions...)
}

// entering describes the states from which a step that makes l true leads into c.
func (e *clauses) entering(c cube, l dl.Concept) []dl.Concept {
	before := []dl.Concept{e.guards[e.number[l.Positive()]], l.Not()}
	for _, other := range c {
		if other != l {
			before = append(before, other)
		}
	}
	return before
}

// justify returns enough of the solver's model to make the concepts true.
func (e *clauses) justify(concepts []dl.Concept) (c cube) {
	seen := map[dl.Concept]bool{dl.Top: true}
	for stack := slices.Clone(concepts); len(stack) > 0; {
		top := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; seen[top] {
			continue
		}
		seen[top] = true
		switch {
		case e.store.Kind(top) != dl.KindAnd:
			c = append(c, top)
		case top.Negated():
			operands := e.store.Operands(top)
			falsified := slices.IndexFunc(operands, func(o dl.Concept) bool { return e.solver.Value(e.lit(o.Not())) })
			stack = append(stack, operands[falsified].Not())
		default:
			stack = append(stack, e.store.Operands(top)...)
		}
	}
	slices.Sort(c)
	return c
}

// certify checks on a fresh solver that no cube holds at the start, that no
// step from outside them all enters one, and that the goal lies within them.
func (p *problem) certify(ctx context.Context, forbidden []cube) Answer {
	e := newClauses(p)
	for _, c := range forbidden {
		e.forbid(c)
	}
	valid := e.solve(ctx, cube{p.goal}) == sat.Unsatisfiable
	answer := Answer{Verdict: Unreachable, Reason: "the goal is false in every state"}
	for _, c := range forbidden {
		valid = valid && !c.holdsAtStart()
		for _, l := range c {
			valid = valid && e.solve(ctx, e.entering(c, l)) == sat.Unsatisfiable
		}
		answer.Invariant = append(answer.Invariant, p.negationText(c))
		answer.Reason = "an invariant holds at the start, survives every step, and rules out the goal"
	}
	switch {
	case valid:
		slices.Sort(answer.Invariant)
		answer.Invariant = slices.Compact(answer.Invariant)
		return answer
	case ctx.Err() != nil:
		return Answer{Verdict: Unknown, Reason: stopped(ctx.Err())}
	}
	return Answer{Verdict: Unknown, Reason: "an invariant was found, but not confirmed"}
}

// negationText writes the formula that is true outside a cube.
func (p *problem) negationText(c cube) string {
	parts := make([]string, len(c))
	for i, l := range c {
		v := p.variables[p.number[l.Positive()]]
		if parts[i] = v.String(); p.instance.State.Holds(v) == l.Negated() {
			parts[i] = "~" + parts[i]
		}
	}
	return strings.Join(parts, " | ")
}
