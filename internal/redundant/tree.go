package redundant

// The policy as items that know their parents, with what each can do at most.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// abilities bound what an item can do, whichever rules are deleted.
type abilities uint8

const (
	canPermit abilities = 1 << iota
	canDeny
	canFail
	canDirect // it has obligations or advice

	abilityCount = iota
	canDecide    = canPermit | canDeny | canFail
)

// notFound is the finding of a rule that is not known to be redundant.
const notFound = -1

// An item is a rule, a policy or a policy set.
type item struct {
	policy  *xacml.Policy // for a rule, the one that holds it
	rule    *xacml.Rule
	parents []edge
	*branch // nil for a rule

	order int // children come before their parents
	can   abilities
	// live is where the item can have any bearing on a parent.
	live dl.Concept
	// with is a rule's own outcomes, and a policy's in the view that was last built.
	with ddl.Outcomes

	// These are the numbers of the last view that had the item, and that had it
	// at or above its subject.
	seen, above int

	// These tell what a rule did with its smallest request.
	applied, prevailed, needed bool

	witness *xacml.Request // for which the rule was last found to matter
	hints   []*item        // what decided its smallest request
	finding int            // its index in Result.Redundant
	proof   []*item        // the view in which it is redundant
}

// A branch is what only policies have.
type branch struct {
	children []*item
	// counts has, for each prefix of the children, how many have each ability.
	counts [][abilityCount]int32
	// On some path from the root down to here, no target is false in reached,
	// and each is true in matched.
	reached, matched dl.Concept

	// inert is set if, without any rules, the policy is always NotApplicable.
	inert bool

	decider *xacml.Evaluator
	index   map[dl.Role]*postings
	parts   []part
	without ddl.Outcomes
}

// An edge is a place among a policy's children.
type edge struct {
	parent *item
	index  int
}

type tree struct {
	store      *dl.Store
	theory     *ddl.Theory
	translator engine.Translator
	root       *item
	rules      []*item // in document order
	policies   []*item // children first
	items      map[*xacml.Element]*item
	pins       pinner
}

func newTree(w *engine.World, p *engine.Policy) *tree {
	t := &tree{
		store: w.Store, theory: p.Theory, translator: w.Translator(),
		items: map[*xacml.Element]*item{}, pins: newPinner(w.Store, w.Background),
	}
	t.root = t.addPolicy(p.Root)
	for _, p := range slices.Backward(t.policies) {
		reached, matched := t.contextOf(p)
		p.reached, p.matched = t.store.And(reached, p.live), t.store.And(matched, p.with.Target.True)
	}
	return t
}

// contextOf returns the reached and the matched of an item's parents.
func (t *tree) contextOf(it *item) (reached, matched dl.Concept) {
	if it == t.root {
		return dl.Top, dl.Top
	}
	var allReached, allMatched []dl.Concept
	for _, e := range it.parents {
		allReached, allMatched = append(allReached, e.parent.reached), append(allMatched, e.parent.matched)
	}
	return t.store.Or(allReached...), t.store.Or(allMatched...)
}

func (t *tree) addPolicy(p *xacml.Policy) *item {
	if it := t.items[&p.Element]; it != nil {
		return it
	}
	it := &item{policy: p, branch: &branch{counts: make([][abilityCount]int32, 1, 1+len(p.Rules)+len(p.Policies))}}
	for _, r := range p.Rules {
		it.adopt(t.addRule(p, r))
	}
	for _, child := range p.Policies {
		it.adopt(t.addPolicy(child))
	}
	it.with = t.theory.Combine(p, nil)
	it.inert = it.with.NotApplicable == dl.Top && (p.Algorithm != xacml.OnlyOneApplicable || !p.IsSet) &&
		!slices.ContainsFunc(it.children, func(c *item) bool { return c.rule == nil && !c.inert })
	it.live = it.with.Target.False.Not()
	if p.Algorithm == xacml.DenyUnlessPermit || p.Algorithm == xacml.LegacyDenyOverrides && it.can&canFail != 0 {
		it.can |= canDeny
	} else if p.Algorithm == xacml.PermitUnlessDeny {
		it.can |= canPermit
	}
	if it.live != it.with.Target.True || t.translator.Failure(&p.Element, xacml.Permit) != dl.Bottom ||
		t.translator.Failure(&p.Element, xacml.Deny) != dl.Bottom {
		it.can |= canFail
	}
	t.policies = append(t.policies, it)
	return t.register(it)
}

func (t *tree) addRule(p *xacml.Policy, r *xacml.Rule) *item {
	it := &item{policy: p, rule: r, can: canPermit, with: t.theory.RuleOutcomes(p, r)}
	if r.Effect == xacml.Deny {
		it.can = canDeny
	}
	if it.with.Indeterminate != dl.Bottom {
		it.can |= canFail
	}
	if it.live = it.with.NotApplicable.Not(); p.Algorithm == xacml.OnlyOneApplicable {
		it.live = it.with.Target.False.Not()
	}
	t.rules = append(t.rules, it)
	return t.register(it)
}

func (t *tree) register(it *item) *item {
	if e := it.element(); len(e.Obligations)+len(e.Advice) > 0 {
		it.can |= canDirect
	}
	it.order, it.finding = len(t.items), notFound
	t.items[it.element()] = it
	return it
}

func (it *item) adopt(child *item) {
	child.parents = append(child.parents, edge{it, len(it.children)})
	counts, can := it.counts[len(it.children)], it.abilitiesOf(child)
	for a := range counts {
		counts[a] += int32(can >> a & 1)
	}
	it.children, it.counts, it.can = append(it.children, child), append(it.counts, counts), it.can|can
}

// abilitiesOf knows that a target alone can make only-one-applicable fail.
func (it *item) abilitiesOf(child *item) abilities {
	if it.policy.Algorithm == xacml.OnlyOneApplicable {
		return child.can | canFail
	}
	return child.can
}

// abilitiesIn returns those of the children from start up to end.
func (it *item) abilitiesIn(start, end int) (can abilities) {
	for a := range abilityCount {
		if it.counts[end][a] > it.counts[start][a] {
			can |= 1 << a
		}
	}
	return can
}

func (it *item) step() xacml.Step {
	if it.rule == nil {
		return xacml.Step{Policy: it.policy}
	}
	return xacml.Step{Policy: it.policy, Rule: it.rule, Decision: it.rule.Effect}
}

func (it *item) element() *xacml.Element { return it.step().Element() }

// evaluator decides a policy as if it were the root.
func (it *item) evaluator() *xacml.Evaluator {
	if it.decider == nil {
		it.decider = xacml.NewEvaluator(it.policy, xacml.EvalOptions{})
	}
	return it.decider
}

// deciders appends the item at the end of each trace.
func (t *tree) deciders(items []*item, results ...xacml.Result) []*item {
	for _, r := range results {
		if len(r.Trace) > 0 {
			items = append(items, t.items[r.Trace[len(r.Trace)-1].Element()])
		}
	}
	return items
}
