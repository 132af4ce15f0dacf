package query

// The minimal sets of an attribute's values with which a request gets a decision.
// Each model's set is made smaller until no part of it will do. It is then
// confirmed, and every set that has it is ruled out.

import (
	"cmp"
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/regions"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// MaxHolders is how many sets of values are tried for one query.
const MaxHolders = 1000

// Who is the answer to "who gets this decision?".
type Who struct {
	// Name is the attribute's short name.
	Name      string
	Attribute xacml.Attribute
	Decisions []xacml.Decision
	// Holders are the minimal sets, the smallest first. If the empty set is one, it is the only one.
	Holders []Holder
	// Complete is set if there are no others. If it is not, Reason says why.
	Complete bool
	Reason   source.Diagnostic
}

// A Holder is a set of values with which some request of the class gets the decision, as the Witness does.
type Holder struct {
	Values  []Value
	Witness *engine.Witness
}

// A Value is a member of a Holder.
type Value struct {
	// Text is the value. With Other, it describes values that no file names, as "any other value" does.
	Text  string
	Other bool
	// Implies are the values that an ontology adds to it.
	Implies []string
}

// A whoSearch holds each set as the fillers of its values.
type whoSearch struct {
	asker
	*values
	goal   engine.Goal
	passed []dl.Concept // the complements of what has been tried
}

func (a asker) who(ctx context.Context, attribute xacml.Attribute, decisions []xacml.Decision) *Who {
	if len(decisions) == 0 {
		decisions = []xacml.Decision{xacml.Permit}
	}
	who := &Who{Attribute: attribute, Decisions: decisions, Holders: []Holder{}, Complete: true}
	who.Name, _ = a.Scope.Name(attribute)
	s := whoSearch{asker: a, goal: a.goal(decisions...)}
	s.goal.Where = regions.Narrow(a.World, a.class, s.goal.Where)
	s.values = newValues(a.World, attribute, s.goal.When, s.goal.Where, a.Background)
	doubt := func(reason source.Diagnostic) { who.Complete, who.Reason = false, cmp.Or(who.Reason, reason) }
	for tried := 0; ; tried++ {
		set, model := s.minimal(ctx)
		if model.Answer == tableau.Unknown {
			doubt(model.Reason)
		} else if model.Answer == tableau.Yes && tried == MaxHolders {
			doubt(source.Errorf(source.Position{}, "there are more than %d sets (the limit MaxHolders): ask about fewer requests", MaxHolders))
		}
		if model.Answer != tableau.Yes || tried == MaxHolders {
			break
		}
		switch finding := s.confirm(ctx, set); finding.Answer {
		case tableau.Yes:
			who.Holders = append(who.Holders, Holder{s.describe(set), engine.Witnessed(finding.Example, a.evaluator)})
		case tableau.Unknown:
			doubt(finding.Reason)
		case tableau.No:
		}
	}
	slices.SortFunc(who.Holders, func(x, y Holder) int {
		return cmp.Or(len(x.Values)-len(y.Values), slices.CompareFunc(x.Values, y.Values, compareValues))
	})
	return who
}

// minimal returns a set that the logic allows, of which it allows no part. The solution is Yes if there is one.
func (s *whoSearch) minimal(ctx context.Context) (set []dl.Concept, _ tableau.Solution) {
	question := append([]dl.Concept{s.goal.When, s.goal.Where}, s.passed...)
	model := s.Possible(ctx, question...)
	for smaller := model; smaller.Answer != tableau.No; {
		if smaller.Answer == tableau.Unknown {
			return nil, smaller
		}
		var err error
		if set, err = s.setOf(smaller.Bags); err != nil {
			return nil, tableau.Solution{Reason: source.Diagnostics(err)[0]}
		}
		smaller = s.Possible(ctx, append(question, s.within(set), s.all(set).Not())...)
	}
	return set, model
}

// confirm looks for a request with exactly a set. Unless there is none, larger sets are not minimal, or may not be.
func (s *whoSearch) confirm(ctx context.Context, set []dl.Concept) engine.Finding {
	exactly, goal := s.Store.And(s.within(set), s.all(set)), s.goal
	goal.When = s.Store.And(goal.When, exactly)
	finding := s.Find(ctx, goal)
	if finding.Answer == tableau.No {
		s.passed = append(s.passed, exactly.Not())
	} else {
		s.passed = append(s.passed, s.all(set).Not())
	}
	return finding
}
