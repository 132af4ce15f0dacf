package mtbdd

// An operation on terminals is lifted to diagrams by one recursion with a cache,
// as in Bryant, "Graph-Based Algorithms for Boolean Function Manipulation".

// An op is an operation that the cache can tell from the others.
type op int32

const (
	opAnd op = iota + 1
	opOr
	opWithout
	opConstrain
	firstCustom
)

type entry struct {
	op           op
	a, b, result Node
}

// newOp makes an operation from what it does with two terminals.
func (m *Manager) newOp(onTerminals func(a, b Node) Node) op {
	m.ops = append(m.ops, onTerminals)
	return op(len(m.ops) - 1)
}

// And returns the intersection of two sets.
func (m *Manager) And(a, b Node) Node { return m.apply(opAnd, a, b) }

// Or returns the union of two sets.
func (m *Manager) Or(a, b Node) Node { return m.apply(opOr, a, b) }

// Without returns the set a less the set b.
func (m *Manager) Without(a, b Node) Node { return m.apply(opWithout, a, b) }

// Not returns the complement of a set.
func (m *Manager) Not(a Node) Node { return m.Without(True, a) }

// constrain returns a function that is f within the set care, and elsewhere has
// the value at the nearest member. It commutes with every operation, so what is
// built from constrained variables never tells apart assignments outside care.
// See Coudert and Madre, "A Unified Framework for the Formal Verification of
// Sequential Circuits".
func (m *Manager) constrain(f, care Node) Node { return m.apply(opConstrain, f, care) }

// shortcut returns the result if that needs no recursion.
func (m *Manager) shortcut(o op, a, b Node) (_ Node, ok bool) {
	switch o {
	case opAnd: // a is the lesser
		if a == False {
			return False, true
		}
		return b, a == True || a == b
	case opOr:
		if a == True {
			return True, true
		}
		return b, a == False || a == b
	case opWithout:
		if a == False || b == True || a == b {
			return False, true
		}
		return a, b == False
	case opConstrain:
		return a, a < terminals || b < terminals
	default:
		if a < terminals && b < terminals {
			return m.ops[o](a, b), true
		}
		return False, false
	}
}

func (m *Manager) cached(o op, a, b Node) *entry {
	return &m.cache[hash(int32(o), int32(a), int32(b))&(len(m.cache)-1)]
}

func (m *Manager) apply(o op, a, b Node) Node {
	if o <= opOr && a > b {
		a, b = b, a
	}
	if result, ok := m.shortcut(o, a, b); ok {
		return result
	}
	if e := m.cached(o, a, b); e.op == o && e.a == a && e.b == b {
		return e.result
	}
	if !m.step() {
		return False
	}
	level := min(m.nodes[a].level, m.nodes[b].level)
	aLow, aHigh := m.branches(a, level)
	bLow, bHigh := m.branches(b, level)
	var result Node
	switch {
	case o == opConstrain && bLow == False:
		result = m.apply(o, aHigh, bHigh)
	case o == opConstrain && bHigh == False:
		result = m.apply(o, aLow, bLow)
	default:
		result = m.node(level, m.apply(o, aLow, bLow), m.apply(o, aHigh, bHigh))
	}
	*m.cached(o, a, b) = entry{o, a, b, result}
	return result
}

// fold combines diagrams by an associative operation, in halves, which keeps the operands small.
func (m *Manager) fold(o op, unit Node, operands []Node) Node {
	switch len(operands) {
	case 0:
		return unit
	case 1:
		return operands[0]
	}
	half := len(operands) / 2
	return m.apply(o, m.fold(o, unit, operands[:half]), m.fold(o, unit, operands[half:]))
}

// replace returns f with each terminal replaced.
func (m *Manager) replace(f Node, terminal func(Node) Node) Node {
	return m.apply(m.newOp(func(a, _ Node) Node { return terminal(a) }), f, False)
}
