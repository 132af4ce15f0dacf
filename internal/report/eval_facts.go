package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/props"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// facts returns a clause on what the request has for the attributes in a phrase.
func (x *explainer) facts(words *phrase) string {
	var facts []string
	for _, bag := range words.bags {
		result, c := x.evaluator.Expr(x.request, bag)
		var fact phrase
		if len(result.Values) == 0 {
			fact.WriteString("no ")
		}
		fact.bag(bag)
		switch {
		case c != nil && c.Missing == nil:
			continue
		case len(result.Values) > 0:
			fact.WriteString(" ")
			fact.list(len(result.Values), ", ", func(i int) { fact.value(result.Values[i]) })
		case bag.Kind == xacml.ExprDesignator:
			fact.WriteString(x.lookalike(bag.Attribute))
		}
		if !slices.Contains(facts, fact.String()) {
			facts = append(facts, fact.String())
		}
	}
	if facts == nil {
		return ""
	}
	return "; the request has " + strings.Join(facts, " and ")
}

func (x *explainer) message(c *xacml.Cause) string {
	if c.Missing == nil {
		return c.Message
	}
	return c.Message + x.lookalike(*c.Missing)
}

// lookalike tells how an attribute of the request differs from one that it
// lacks and that looks the same.
func (x *explainer) lookalike(want xacml.Attribute) string {
	for _, bag := range x.request.Bags {
		var what, has, needed string
		switch a := bag.Attribute; {
		case len(bag.Values) == 0 || !strings.EqualFold(props.LastSegment(a.ID), props.LastSegment(want.ID)):
			continue
		case a.ID != want.ID:
			what, has, needed = "id", a.ID, want.ID
		case a.Category != want.Category:
			what, has, needed = "category", a.Category, want.Category
		case a.DataType != want.DataType:
			what, has, needed = "datatype", a.DataType.Name(), want.DataType.Name()
		default:
			what, has, needed = "issuer", a.Issuer, want.Issuer
		}
		return fmt.Sprintf(" (it has one with the %s %q, where %q is needed)", what, has, needed)
	}
	return ""
}
