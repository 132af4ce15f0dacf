package xacml

import "github.com/xacml-reasoner/reasoner/internal/builtin"

// target differs between the versions where one AnyOf is false and another
// Indeterminate: in 3.0 that is false, and before it Indeterminate.
func (e *Evaluator) target(t Target, s Standard) finding {
	result := conjunction.unit()
	for _, anyOf := range t {
		switch next := e.anyOf(anyOf); {
		case next.truth == IsTrue:
		case s == XACML3:
			if result = conjunction.join(result, next); conjunction.settles(result) {
				return result
			}
		default:
			result = joinRanked(result, next, IsIndeterminate, IsFalse, IsTrue)
		}
	}
	return result
}

func (e *Evaluator) anyOf(anyOf AnyOf) finding {
	result := disjunction.unit()
	for _, allOf := range anyOf {
		all := conjunction.unit()
		for i := 0; i < len(allOf) && !conjunction.settles(all); i++ {
			all = conjunction.join(all, e.match(&allOf[i]))
		}
		if result = disjunction.join(result, all); disjunction.settles(result) {
			break
		}
	}
	return result
}

func (e *Evaluator) match(m *Match) finding {
	values, f := e.lookUp(m.Bag)
	if f != nil {
		if f.err == nil {
			f.position = m.Position // Matches share their designators
		}
		return failed(f)
	}
	if m.Function.Family() == builtin.Equal {
		return found(holds(values, m.Value))
	}
	result := disjunction.unit()
	base := len(e.stack)
	e.stack = append(e.stack, Operand{Value: m.Value}, Operand{})
	for i := 0; i < len(values) && !disjunction.settles(result); i++ {
		e.stack[base+1].Value = values[i]
		result = disjunction.join(result, e.test(m.Function, m.Position, e.stack[base:]))
	}
	e.stack = e.stack[:base]
	return result
}
