package compare

// Where can two policies give different results? Only where some child that one
// has and the other lacks applies, or where two children that stand for each other
// differ. Each such place is a site. Sites are found from the leaves up, and at
// each level those that make no difference are dropped. A child that is left with
// none is replaced by its old self, so that no later question proves that again.
// This is the sweeping of Kuehlmann and Krohm, "Equivalence Checking Using Cuts and Heaps".

import (
	"context"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A difference is between two policies, among the requests that fit the assumptions.
type difference struct {
	// outcomes are those of the policies, sharing what is proved to be the same.
	outcomes [2]ddl.Outcomes
	// sites hold, between them, every request for which the Effects differ.
	sites []dl.Concept
}

type narrower struct {
	*engine.Prover
	known      map[[2]*xacml.Policy]difference
	evaluators map[*xacml.Policy]*xacml.Evaluator
}

func newNarrower(p *engine.Prover) *narrower {
	return &narrower{Prover: p, known: map[[2]*xacml.Policy]difference{}, evaluators: map[*xacml.Policy]*xacml.Evaluator{}}
}

func (n *narrower) evaluator(p *xacml.Policy) *xacml.Evaluator {
	if n.evaluators[p] == nil {
		n.evaluators[p] = xacml.NewEvaluator(p, xacml.EvalOptions{})
	}
	return n.evaluators[p]
}

func (n *narrower) policies(ctx context.Context, pair [2]*xacml.Policy) difference {
	if d, ok := n.known[pair]; ok {
		return d
	}
	var d difference
	for side, p := range pair {
		d.outcomes[side] = n.Policies[side].Theory.Subject(p).Outcomes()
	}
	if d.outcomes[before].Effects != d.outcomes[after].Effects {
		l := n.newLevel(ctx, pair, d.outcomes)
		d.outcomes, d.sites = l.outcomes, l.sites(ctx)
	}
	if len(d.sites) == 0 {
		target := d.outcomes[after].Target
		d.outcomes[after] = d.outcomes[before]
		d.outcomes[after].Target = target
	}
	n.known[pair] = d
	return d
}

// A level is two policies with their children aligned.
type level struct {
	*narrower
	pair     [2]*xacml.Policy
	outcomes [2]ddl.Outcomes
	children [2][]ddl.Outcomes
	items    [][2]int
	// edits are the sites of the children, in the order of the items.
	edits []edit
}

// An edit is a site within an item.
type edit struct {
	item int
	site dl.Concept
}

func (n *narrower) newLevel(ctx context.Context, pair [2]*xacml.Policy, outcomes [2]ddl.Outcomes) *level {
	l := &level{narrower: n, pair: pair, outcomes: outcomes}
	for side, p := range pair {
		l.children[side] = childOutcomes(n.Policies[side].Theory, p)
	}
	l.items = align(childKeys(pair, l.children), pair[after].Algorithm == xacml.FirstApplicable)
	swept := false
	for i, item := range l.items {
		sides := l.sides(i)
		if sides[before] == sides[after] {
			continue
		}
		sites := []dl.Concept{n.applies(sides)}
		if item[before] != absent && item[after] != absent {
			d := n.policies(ctx, [2]*xacml.Policy{pair[before].Policies[item[before]], pair[after].Policies[item[after]]})
			sites, swept = d.sites, swept || d.outcomes[after] != sides[after]
			l.children[after][item[after]] = d.outcomes[after]
		}
		for _, site := range sites {
			l.edits = append(l.edits, edit{i, site})
		}
		if pair[after].Algorithm == xacml.OnlyOneApplicable {
			l.edits = append(l.edits, edit{i, n.retargeted(sides)})
		}
	}
	if swept {
		l.outcomes[after] = n.Policies[after].Theory.Combine(pair[after], l.children[after])
	}
	return l
}

func childOutcomes(theory *ddl.Theory, p *xacml.Policy) []ddl.Outcomes {
	children := make([]ddl.Outcomes, 0, len(p.Rules)+len(p.Policies))
	for _, r := range p.Rules {
		children = append(children, theory.RuleOutcomes(p, r))
	}
	for _, child := range p.Policies {
		children = append(children, theory.Subject(child).Outcomes())
	}
	return children
}

// sides returns the outcomes of an item. A child that is absent never applies.
func (l *level) sides(item int) (sides [2]ddl.Outcomes) {
	for side, i := range l.items[item] {
		if i != absent {
			sides[side] = l.children[side][i]
			continue
		}
		sides[side] = ddl.Outcomes{Indeterminate: dl.Bottom, NotApplicable: dl.Top, Target: ddl.Truth{True: dl.Bottom, False: dl.Top}}
		for e := range sides[side].Effects {
			sides[side].Effects[e] = dl.Bottom
		}
	}
	return sides
}

// applies returns where either side has a result.
func (n *narrower) applies(sides [2]ddl.Outcomes) dl.Concept {
	return n.Store.And(sides[before].NotApplicable, sides[after].NotApplicable).Not()
}

// retargeted returns where the targets of the sides differ.
func (n *narrower) retargeted(sides [2]ddl.Outcomes) dl.Concept {
	a, b := sides[before].Target, sides[after].Target
	return n.Store.And(n.Store.Iff(a.True, b.True), n.Store.Iff(a.False, b.False)).Not()
}
