package words

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Wording words the parts of policies. Its zero value calls an attribute by its whole id.
type Wording struct{ world *engine.World }

// In returns a Wording that calls attributes as the witnesses of a world do. The world may be nil.
func In(w *engine.World) Wording { return Wording{w} }

// Attribute returns what an attribute is called.
func (w Wording) Attribute(a xacml.Attribute) string {
	if w.world == nil {
		return a.ID
	}
	name, _ := w.world.Scope.Name(a)
	return name
}

// Rule returns a sentence such as "Permit when role is Manager; action is read or write".
func (w Wording) Rule(r *xacml.Rule) Text { return sentence(r, w.Clauses(r)) }

// Step is Rule with the target of the rule's policy, which often says most of it.
// For a policy it gives the algorithm and the target.
func (w Wording) Step(s xacml.Step) Text {
	var target []Text
	if s.Policy != nil {
		target = w.Target(s.Policy.Target)
	}
	switch {
	case s.Rule != nil:
		return sentence(s.Rule, append(target, w.Clauses(s.Rule)...))
	case len(target) > 0:
		return slices.Concat(Text{{Plain, "When "}}, Join(target, "; "), Text{{Plain, ": " + Algorithm(s.Policy)}})
	}
	return Text{{Plain, "For every request that reaches it, " + Algorithm(s.Policy)}}
}

func sentence(r *xacml.Rule, clauses []Text) Text {
	if len(clauses) == 0 {
		return Text{{Plain, r.Effect.String() + " every request that reaches it"}}
	}
	return append(Text{{Plain, r.Effect.String() + " when "}}, Join(clauses, "; ")...)
}

// Clauses returns what must all be true for a rule to apply: its target, and then its condition.
func (w Wording) Clauses(r *xacml.Rule) []Text {
	clauses, e := w.Target(r.Target), encode.Resolved(r.Condition)
	if e == nil {
		return clauses
	}
	parts := []*xacml.Expr{e}
	if is(e, builtin.And) && len(e.Args) > 0 {
		parts = e.Args
	}
	for _, part := range parts {
		p := phrase{Wording: w}
		p.expr(part, false)
		clauses = append(clauses, p.text)
	}
	return clauses
}

// Target returns what must all be true for a target to match.
func (w Wording) Target(t xacml.Target) (clauses []Text) {
	for _, anyOf := range t {
		if len(anyOf) != 1 {
			p := phrase{Wording: w}
			p.anyOf(anyOf)
			clauses = append(clauses, p.text)
			continue
		}
		for i := range anyOf[0] {
			p := phrase{Wording: w}
			p.matches([]*xacml.Match{&anyOf[0][i]})
			clauses = append(clauses, p.text)
		}
	}
	return clauses
}

// anyOf gathers the alternatives that differ only in a value.
func (p *phrase) anyOf(anyOf xacml.AnyOf) {
	if len(anyOf) == 0 {
		p.say("false")
		return
	}
	type test struct {
		function  string
		attribute xacml.Attribute
		required  bool
	}
	var groups [][]xacml.AllOf
	index := map[test]int{}
	for _, allOf := range anyOf {
		if len(allOf) == 1 && allOf[0].Bag.Kind == xacml.ExprDesignator {
			key := test{allOf[0].Function.ID(), allOf[0].Bag.Attribute, allOf[0].Bag.MustBePresent}
			if i, ok := index[key]; ok {
				groups[i] = append(groups[i], allOf)
				continue
			}
			index[key] = len(groups)
		}
		groups = append(groups, []xacml.AllOf{allOf})
	}
	p.list(len(groups), ", or ", ", or ", func(i int) { p.alternatives(groups[i]) })
}

func (p *phrase) alternatives(group []xacml.AllOf) {
	switch allOf := group[0]; len(allOf) {
	case 0:
		p.say("true")
	case 1:
		matches := make([]*xacml.Match, len(group))
		for i := range group {
			matches[i] = &group[i][0]
		}
		p.matches(matches)
	default:
		p.say("(")
		p.list(len(allOf), " and ", " and ", func(i int) { p.matches([]*xacml.Match{&allOf[i]}) })
		p.say(")")
	}
}

// matches words alternatives that differ only in their values.
func (p *phrase) matches(matches []*xacml.Match) {
	first := matches[0]
	_, verb := verbs(first.Function)
	if verb == "" {
		p.list(len(matches), ", or ", ", or ", func(i int) {
			p.call(first.Function, []*xacml.Expr{{Value: matches[i].Value}, first.Bag})
		})
		return
	}
	p.expr(first.Bag, true)
	p.say(" " + verb + " ")
	p.list(len(matches), ", ", " or ", func(i int) { p.add(Value, Show(matches[i].Value)) })
	p.say(caseNote(first.Function))
}

// Algorithm says how a policy combines its children, such as "any Deny wins".
func Algorithm(p *xacml.Policy) string {
	child := "rule"
	if p.IsSet {
		child = "policy"
	}
	switch p.Algorithm {
	case xacml.FirstApplicable:
		return "the first " + child + " that applies decides"
	case xacml.OnlyOneApplicable:
		return "only one " + child + " may apply"
	case xacml.DenyUnlessPermit:
		return "all that is not permitted is denied"
	case xacml.PermitUnlessDeny:
		return "all that is not denied is permitted"
	case xacml.PermitOverrides, xacml.LegacyPermitOverrides:
		return "any Permit wins"
	}
	return "any Deny wins"
}

// Directives returns such as "on Permit, obligation log with level = 2" for each obligation and advice.
func (w Wording) Directives(e *xacml.Element) (texts []Text) {
	for i, d := range slices.Concat(e.Obligations, e.Advice) {
		p, kind := phrase{Wording: w}, "obligation"
		if i >= len(e.Obligations) {
			kind = "advice"
		}
		p.say(fmt.Sprintf("on %s, %s ", d.On, kind))
		p.add(Name, d.ID)
		if len(d.Assignments) > 0 {
			p.say(" with ")
		}
		p.list(len(d.Assignments), ", ", " and ", func(i int) {
			p.add(Name, d.Assignments[i].AttributeID)
			p.say(" = ")
			p.expr(d.Assignments[i].Expr, true)
		})
		texts = append(texts, p.text)
	}
	return texts
}

// Description returns an element's description on one line.
func Description(e *xacml.Element) string { return strings.Join(strings.Fields(e.Description), " ") }
