package reach

// A question becomes a circuit whose inputs say which variables differ from
// their first value. It has only the cone of influence: the variables of the
// goal, those in the formulas that guard them, and so on. Variables that the
// coalition can never change are then folded away, which narrows the cone again.

import (
	"context"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/rw"
)

// A problem numbers its variables from 0. All inputs start false.
type problem struct {
	store     *dl.Store
	instance  *rw.Instance
	variables []rw.Variable
	inputs    []dl.Concept       // by variable
	number    map[dl.Concept]int // by input
	guards    []dl.Concept       // by variable: when the coalition may flip it
	goal      dl.Concept
}

func emptyProblem(instance *rw.Instance) *problem {
	return &problem{store: dl.NewStore(), instance: instance, number: map[dl.Concept]int{}}
}

// input returns the input for a variable, and takes the variable in if it is new.
func (p *problem) input(v rw.Variable) dl.Concept {
	c := p.store.Proposition(v.String())
	if _, known := p.number[c]; !known {
		p.number[c] = len(p.variables)
		p.variables, p.inputs = append(p.variables, v), append(p.inputs, c)
	}
	return c
}

func (p *problem) hopeless() bool { return p.goal == dl.Bottom }

func newProblem(ctx context.Context, q Question) (*problem, error) {
	p := emptyProblem(q.Instance)
	g := &rw.Grounder{Instance: q.Instance, Store: p.store, Variable: p.value}
	goals := make([]dl.Concept, 1+len(q.Read))
	var err error
	if q.Goal != nil {
		goals[0], err = g.Ground(ctx, q.Goal, nil)
	}
	for i := 0; i < len(q.Read) && err == nil; i++ {
		goals[1+i], err = q.allowed(ctx, g, rw.Read, q.Read[i])
	}
	p.goal = p.store.And(goals...)
	for err == nil && len(p.guards) < len(p.variables) {
		var guard dl.Concept
		guard, err = q.allowed(ctx, g, rw.Write, p.variables[len(p.guards)])
		p.guards = append(p.guards, guard)
	}
	if err != nil {
		return nil, err
	}
	return p.withoutConstants(), nil
}

// value returns the circuit that says that a variable is true.
func (p *problem) value(v rw.Variable) dl.Concept {
	changed := dl.Bottom
	if v.Predicate.Permission(rw.Write) != nil {
		changed = p.input(v)
	}
	if p.instance.State.Holds(v) {
		return changed.Not()
	}
	return changed
}

// allowed returns the circuit that says that some member of the coalition may do something.
func (q Question) allowed(ctx context.Context, g *rw.Grounder, action rw.Action, v rw.Variable) (dl.Concept, error) {
	permission := v.Predicate.Permission(action)
	if permission == nil {
		return dl.Bottom, nil
	}
	ways := make([]dl.Concept, len(q.Coalition))
	for i, agent := range q.Coalition {
		var err error
		if ways[i], err = g.Ground(ctx, permission.Formula, rw.Request{User: agent, Variable: v}.Slots()); err != nil {
			return dl.Bottom, err
		}
	}
	return g.Store.Or(ways...), nil
}

// withoutConstants copies the problem, with a constant for each part of the
// circuit that cannot change even if a variable could hold both its values at once.
func (p *problem) withoutConstants() *problem {
	relaxed := newRelaxation(p)
	relaxed.begin(p.start())
	relaxed.spread()
	small := emptyProblem(p.instance)
	var origins []int // the variable of p, for each of small
	copies := map[dl.Concept]dl.Concept{}
	var carry func(dl.Concept) dl.Concept
	carry = func(c dl.Concept) dl.Concept {
		switch {
		case !relaxed.reached(c):
			return dl.Bottom
		case !relaxed.reached(c.Not()):
			return dl.Top
		case c.Negated():
			return carry(c.Not()).Not()
		}
		if copied, ok := copies[c]; ok {
			return copied
		}
		if v, isInput := p.number[c]; isInput {
			origins, copies[c] = append(origins, v), small.input(p.variables[v])
			return copies[c]
		}
		var operands []dl.Concept
		for _, operand := range p.store.Operands(c) {
			operands = append(operands, carry(operand))
		}
		copies[c] = small.store.And(operands...)
		return copies[c]
	}
	small.goal = carry(p.goal)
	for len(small.guards) < len(origins) {
		small.guards = append(small.guards, carry(p.guards[origins[len(small.guards)]]))
	}
	return small
}

// gates yields each conjunction of the circuit, after its operands.
func (p *problem) gates(yield func(dl.Concept, []dl.Concept) bool) {
	for c := dl.Top; c.Index() < p.store.Len(); c += 2 {
		if p.store.Kind(c) == dl.KindAnd && !yield(c, p.store.Operands(c)) {
			return
		}
	}
}

// A state has one bit for each variable: whether it has changed.
type state string

func (p *problem) start() state { return state(make([]byte, (len(p.variables)+7)/8)) }

func (s state) changed(v int) bool { return s[v/8]&(1<<(v%8)) != 0 }

func (s state) flipped(v int) state {
	bits := []byte(s)
	bits[v/8] ^= 1 << (v % 8)
	return state(bits)
}

// A valuation gives each part of the circuit, by index, its value in a state.
type valuation []bool

func (values valuation) of(c dl.Concept) bool { return values[c.Index()] != c.Negated() }

func (p *problem) evaluate(s state) valuation {
	values := make(valuation, p.store.Len())
	values[dl.Top.Index()] = true
	for v, input := range p.inputs {
		values[input.Index()] = s.changed(v)
	}
	for gate, operands := range p.gates {
		all := true
		for i := 0; all && i < len(operands); i++ {
			all = values.of(operands[i])
		}
		values[gate.Index()] = all
	}
	return values
}
