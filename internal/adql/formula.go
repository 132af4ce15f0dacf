package adql

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A formula is a condition on a scope, on its way to XACML. Formulas share their
// parts, so nested projections stay about as large as their links.
type formula struct {
	kind     formulaKind
	parts    []*formula
	variable *variable
	values   []string
	expr     *xacml.Expr
}

type formulaKind uint8

const (
	conjunction formulaKind = iota // of parts; true if there are none
	disjunction                    // of parts; false if there are none
	negation                       // of its one part
	membership                     // variable has one of values
	primitive                      // expr
)

func always() *formula { return &formula{kind: conjunction} }

func not(f *formula) *formula {
	switch {
	case f.isEmpty(conjunction):
		return or()
	case f.isEmpty(disjunction):
		return always()
	}
	return &formula{kind: negation, parts: []*formula{f}}
}

func (f *formula) isEmpty(kind formulaKind) bool { return f.kind == kind && len(f.parts) == 0 }

func and(parts ...*formula) *formula { return connect(conjunction, disjunction, parts) }

// or gathers the single values of each variable in one membership. Longer lists
// are not copied, since others may share them.
func or(parts ...*formula) *formula {
	var kept []*formula
	gathered := map[*variable]*formula{}
	for _, part := range parts {
		switch list := gathered[part.variable]; {
		case len(part.values) != 1:
			kept = append(kept, part)
		case list == nil:
			list = part.variable.has(part.values[0])
			gathered[part.variable], kept = list, append(kept, list)
		default:
			list.values = append(list.values, part.values[0])
		}
	}
	for _, list := range gathered {
		slices.SortFunc(list.values, syntax.Compare)
		list.values = slices.Compact(list.values)
	}
	return connect(disjunction, conjunction, kept)
}

// connect joins parts, without constants or repeats.
func connect(kind, dual formulaKind, parts []*formula) *formula {
	f, seen := &formula{kind: kind}, set[*formula]{}
	for _, part := range parts {
		if part.isEmpty(dual) {
			return part
		}
		if !part.isEmpty(kind) && seen.add(part) {
			f.parts = append(f.parts, part)
		}
	}
	if len(f.parts) == 1 {
		return f.parts[0]
	}
	return f
}

// conjuncts returns the formulas that together are f.
func (f *formula) conjuncts() (list []*formula) {
	if f.kind != conjunction {
		return []*formula{f}
	}
	for _, part := range f.parts {
		list = append(list, part.conjuncts()...)
	}
	return list
}
