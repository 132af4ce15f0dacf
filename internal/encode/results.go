package encode

import (
	"math/big"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/xregexp"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// results returns a filler that every value of e satisfies.
func (v *Vocabulary) results(e *xacml.Expr) dl.Concept {
	if e.Kind != xacml.ExprApply {
		return dl.Top
	}
	switch family, t := e.Function.Family(), e.Function.Operand(); {
	case family == builtin.BagSize, family == builtin.XPathNodeCount:
		return v.bound(builtin.GreaterOrEqual, integer(0))
	case family == builtin.Abs:
		return v.bound(builtin.Less, parsed(t, "0")).Not()
	case family == builtin.Mod && t == e.Args[1].Value.DataType():
		size := new(big.Rat).Abs(numberOf(e.Args[1].Value))
		return v.store.And(v.numberTest(dl.OpLess, size), v.numberTest(dl.OpLessEqual, size.Neg(size)).Not())
	case family == builtin.ToString && t == xacml.Integer:
		return v.textTest(dl.OpMatches, "^(0|-?[1-9][0-9]*)$")
	case family == builtin.Concatenate && t == xacml.String:
		pattern := "^"
		for _, arg := range e.Args {
			if arg.Kind == xacml.ExprValue {
				pattern += xregexp.Quote(arg.Value.String())
			} else if !strings.HasSuffix(pattern, anything) {
				pattern += anything
			}
		}
		if pattern += "$"; pattern != "^"+anything+"$" && v.checkPattern(pattern) == nil {
			return v.textTest(dl.OpMatches, pattern)
		}
	}
	return dl.Top
}
