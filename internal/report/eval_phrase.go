package report

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/props"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A phrase is matches and expressions in short words. It stops growing at about
// longPhrase bytes, and remembers the bags that it names.
type phrase struct {
	strings.Builder
	bags []*xacml.Expr
}

const longPhrase = 160

func (p *phrase) list(n int, separator string, item func(int)) {
	for i := range n {
		if i > 0 {
			p.WriteString(separator)
		}
		if p.Len() > longPhrase {
			p.WriteString("…")
			return
		}
		item(i)
	}
}

func quoted(t xacml.DataType, text string) string {
	if k := datum.KindOf(t); k >= datum.Boolean && k <= datum.YearMonthDuration {
		return text
	}
	return `"` + strings.ReplaceAll(text, `"`, `\"`) + `"`
}

func (p *phrase) value(v xacml.Value) {
	if text := quoted(v.DataType(), v.String()); len(text) <= longPhrase {
		p.WriteString(text)
	} else {
		p.WriteString(datum.Quote(v.String()))
	}
}

func (p *phrase) bag(e *xacml.Expr) {
	p.bags = append(p.bags, e)
	if e.Kind == xacml.ExprSelector {
		p.WriteString(e.Selector.Path)
	} else {
		p.WriteString(props.LastSegment(e.Attribute.ID))
	}
}

// relation returns the words that stand between a function's two arguments, and
// those between the two when they are swapped. Either is "" if it reads badly.
func relation(f *xacml.Function) (forward, backward string) {
	words := map[builtin.Family][2]string{
		builtin.Equal: {"=", "="}, builtin.Greater: {">", "<"}, builtin.GreaterOrEqual: {">=", "<="},
		builtin.Less: {"<", ">"}, builtin.LessOrEqual: {"<=", ">="}, builtin.IsIn: {"in", ""},
		builtin.StartsWith: {"", "starts with"}, builtin.EndsWith: {"", "ends with"},
		builtin.Contains: {"", "contains"}, builtin.RegexpMatch: {"", "matches"},
	}[f.Family()]
	return words[0], words[1]
}

func (p *phrase) match(m *xacml.Match) {
	args := []*xacml.Expr{{Kind: xacml.ExprValue, Value: m.Value}, m.Bag}
	p.expr(&xacml.Expr{Kind: xacml.ExprApply, Function: m.Function, Args: args}, false)
}

// expr puts brackets round an operator's expression if that is nested in another.
func (p *phrase) expr(e *xacml.Expr, nested bool) {
	switch e.Kind {
	case xacml.ExprValue:
		p.value(e.Value)
	case xacml.ExprDesignator, xacml.ExprSelector:
		p.bag(e)
	case xacml.ExprVariable:
		p.WriteString("$" + e.Variable.ID)
	case xacml.ExprFunction:
		p.WriteString(e.Function.String())
	default:
		p.apply(e, nested)
	}
}

func (p *phrase) apply(e *xacml.Expr, nested bool) {
	args, family := e.Args, e.Function.Family()
	operator, backward := relation(e.Function)
	logical := family == builtin.And || family == builtin.Or
	switch {
	case family == builtin.OneAndOnly:
		p.expr(args[0], nested)
		return
	case logical && len(args) > 0:
		operator = e.Function.Name()
	case backward != "" && (operator == "" || args[0].Kind == xacml.ExprValue):
		operator, args = backward, slices.Clone(args)
		slices.Reverse(args)
	}
	open, separator, end := "", " "+operator+" ", ""
	switch {
	case family == builtin.Bag:
		open, separator, end = "{", ", ", "}"
	case operator == "":
		open, separator, end = e.Function.String()+"(", ", ", ")"
	case nested && logical:
		open, end = "(", ")"
	}
	p.WriteString(open)
	p.list(len(args), separator, func(i int) { p.expr(args[i], operator != "") })
	p.WriteString(end)
}
