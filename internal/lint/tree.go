package lint

// The checks see rules and policies alike as nodes. The concepts here say how a
// request comes to one. Each is made when first asked for and shares its parts
// with its neighbours', so that all of them together are linear in the policy.

import (
	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A node is a rule, a policy or a policy set.
type node struct {
	xacml.Step
	parents  []edge
	children []*node

	outcomes *ddl.Outcomes
	paths    *[effects]path
	alone    *xacml.Evaluator
}

// effects is the length of an array that Permit and Deny index.
const effects = max(xacml.Permit, xacml.Deny) + 1

// An edge leads to a parent, among whose children a node has an index.
type edge struct {
	parent *node
	index  int
}

// A path is what is known so far of how a node comes to give one decision.
type path struct {
	known   bool
	decides dl.Concept
	// passed has, for each child, the requests that the children before it leave to it.
	passed []dl.Concept
}

// A tree has each node once, in document order, though it may have several parents.
type tree struct {
	nodes     []*node
	byElement map[*xacml.Element]*node
}

func newTree(root *xacml.Policy) *tree {
	t := &tree{byElement: map[*xacml.Element]*node{}}
	t.grow(xacml.Step{Policy: root})
	return t
}

func (t *tree) grow(step xacml.Step) *node {
	if n := t.byElement[step.Element()]; n != nil {
		return n
	}
	n := &node{Step: step}
	t.nodes, t.byElement[step.Element()] = append(t.nodes, n), n
	if step.Rule != nil {
		return n
	}
	for _, r := range step.Policy.Rules {
		n.children = append(n.children, t.grow(xacml.Step{Policy: step.Policy, Rule: r}))
	}
	for _, p := range step.Policy.Policies {
		n.children = append(n.children, t.grow(xacml.Step{Policy: p}))
	}
	for i, child := range n.children {
		child.parents = append(child.parents, edge{n, i})
	}
	return n
}

func (t *tree) root() *node { return t.nodes[0] }

// decider returns the node at the end of a result's trace, or the root.
func (t *tree) decider(r xacml.Result) *node {
	if len(r.Trace) == 0 {
		return t.root()
	}
	return t.byElement[r.Trace[len(r.Trace)-1].Element()]
}

// outcomes returns the results of a node, taken alone.
func (p *pass) outcomes(n *node) *ddl.Outcomes {
	if n.outcomes == nil && n.Rule != nil {
		n.outcomes = new(p.policy.Theory.RuleOutcomes(n.Policy, n.Rule))
	} else if n.outcomes == nil {
		n.outcomes = new(p.policy.Theory.Subject(n.Policy).Outcomes())
	}
	return n.outcomes
}

func (n *node) path(d xacml.Decision) *path {
	if n.paths == nil {
		n.paths = new([effects]path)
	}
	return &n.paths[d]
}

// decides returns the requests that get Permit or Deny by a trace through n.
func (p *pass) decides(n *node, d xacml.Decision) dl.Concept {
	path := n.path(d)
	if path.known {
		return path.decides
	}
	path.known, path.decides = true, p.outcomes(n).Decision(d)
	if len(n.parents) > 0 && path.decides != dl.Bottom {
		ways := make([]dl.Concept, len(n.parents))
		for i, e := range n.parents {
			ways[i] = p.Store.And(p.decides(e.parent, d), p.passed(e, d))
		}
		path.decides = p.Store.And(path.decides, p.Store.Or(ways...))
	}
	return path.decides
}

// passed returns the requests for which no earlier sibling stands in the way.
func (p *pass) passed(e edge, d xacml.Decision) dl.Concept {
	path := e.parent.path(d)
	if path.passed == nil {
		path.passed = []dl.Concept{dl.Top}
	}
	for i := len(path.passed) - 1; i < e.index; i++ {
		sibling := p.outcomes(e.parent.children[i])
		passes := sibling.Decision(d).Not()
		if e.parent.Policy.Algorithm == xacml.FirstApplicable {
			passes = sibling.NotApplicable
		}
		path.passed = append(path.passed, p.Store.And(path.passed[i], passes))
	}
	return path.passed[e.index]
}

// reaches returns a function for the requests that match the targets above a node
// on some way from the root, along which every policy is allowed.
func (p *pass) reaches(allowed func(*node) bool) func(*node) dl.Concept {
	inside := map[*node]dl.Concept{}
	var reach func(*node) dl.Concept
	reach = func(n *node) dl.Concept {
		if len(n.parents) == 0 {
			return dl.Top
		}
		ways := make([]dl.Concept, len(n.parents))
		for i, e := range n.parents {
			way, ok := inside[e.parent]
			if !ok {
				if way = dl.Bottom; allowed(e.parent) {
					way = p.Store.And(reach(e.parent), p.outcomes(e.parent).Target.True)
				}
				inside[e.parent] = way
			}
			ways[i] = way
		}
		return p.Store.Or(ways...)
	}
	return reach
}

// gives tells, by the evaluator, whether a node that is taken alone gives a request a decision.
func (n *node) gives(r *xacml.Request, d xacml.Decision) bool {
	if n.alone == nil && n.Rule != nil {
		n.alone = xacml.NewEvaluator(&xacml.Policy{Standard: n.Policy.Standard, Rules: []*xacml.Rule{n.Rule}}, xacml.EvalOptions{})
	} else if n.alone == nil {
		n.alone = xacml.NewEvaluator(n.Policy, xacml.EvalOptions{})
	}
	result := n.alone.Evaluate(r)
	return result.Unknown == nil && result.Decision == d
}
