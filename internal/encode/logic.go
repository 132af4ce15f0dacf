package encode

// The connectives have three values, as in Kleene's logic: an Indeterminate
// argument counts only where the others leave the result open.

import (
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/concepts"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func (v *Vocabulary) connective(e typedExpr, args []*operand) Truth {
	family := e.expr.Function.Family()
	switch family {
	case builtin.Not:
		return v.truthOf(args[0]).not()
	case builtin.NOf:
		return v.nOf(e, args[0], args[1:])
	}
	parts := make([]Truth, len(args))
	for i, a := range args {
		if parts[i] = v.truthOf(a); family == builtin.Or {
			parts[i] = parts[i].not()
		}
	}
	if family == builtin.Or {
		return v.all(parts).not()
	}
	return v.all(parts)
}

// nOf is Indeterminate where it asks for more arguments than there are.
func (v *Vocabulary) nOf(e typedExpr, n *operand, args []*operand) Truth {
	sure, possible := make([]dl.Concept, len(args)), make([]dl.Concept, len(args))
	for i, a := range args {
		t := v.truthOf(a)
		sure[i], possible[i] = t.True, t.False.Not()
	}
	asks := []dl.Concept{v.compareWith(n, builtin.LessOrEqual, integer(0))}
	most := 0
	for k := 1; k <= len(args); k++ {
		if asks = append(asks, v.compareWith(n, builtin.Equal, integer(k))); asks[k] != dl.Bottom {
			most = k
		}
	}
	if !v.affords(most*len(args), usualWidth*len(args)) {
		return v.truthOf(v.partial(e, n.ok))
	}
	sure, possible = concepts.Tally(v.store, sure, most), concepts.Tally(v.store, possible, most)
	var trues, falses []dl.Concept
	for k := range most + 1 {
		trues = append(trues, v.store.And(asks[k], sure[k]))
		falses = append(falses, v.store.And(asks[k], possible[k].Not()))
	}
	return Truth{True: v.store.And(n.ok, v.store.Or(trues...)), False: v.store.And(n.ok, v.store.Or(falses...))}
}

func integer(n int) xacml.Value { return parsed(xacml.Integer, strconv.Itoa(n)) }

// An estimate is a fact between two bounds. It is exact if they are the same.
type estimate struct{ sure, possible dl.Concept }

var anyway = estimate{sure: dl.Bottom, possible: dl.Top}

func exactly(c dl.Concept) estimate { return estimate{c, c} }

func (e estimate) exact() bool { return e.sure == e.possible }

func (e estimate) not() estimate { return estimate{sure: e.possible.Not(), possible: e.sure.Not()} }

func (v *Vocabulary) both(parts ...estimate) estimate {
	sure, possible := make([]dl.Concept, len(parts)), make([]dl.Concept, len(parts))
	for i, e := range parts {
		sure[i], possible[i] = e.sure, e.possible
	}
	return estimate{v.store.And(sure...), v.store.And(possible...)}
}

func (v *Vocabulary) either(parts ...estimate) estimate {
	negated := make([]estimate, len(parts))
	for i, e := range parts {
		negated[i] = e.not()
	}
	return v.both(negated...).not()
}

// narrow returns the fact that e estimates, given a concept that says it where
// the bounds differ.
func (v *Vocabulary) narrow(e estimate, fact dl.Concept) dl.Concept {
	return v.store.Or(e.sure, v.store.And(e.possible, fact))
}
