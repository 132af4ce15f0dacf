package htmlreport

// What the tree says of an element besides its words: that it is dead, that it
// hides others, that it was edited, or that a finding is about it.

import (
	"context"
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/redundant"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	// mostRules is how many rules a tree shows. A browser is slow beyond it.
	mostRules = 20000
	// mostLinks is how many elements one mark lists.
	mostLinks = 8
)

// A node is an element that the tree shows.
type node struct {
	id               string
	dead             *redundant.Rule
	hides            []xacml.Step
	findings         []int
	edited, doubtful bool
	// written is set once a policy is on the page, or is bound to be.
	written bool
}

func (n *node) marked() bool { return n.dead != nil || n.edited || len(n.findings) > 0 }

// A tree is the elements of a section's policy, each once.
type tree struct {
	*section
	nodes      map[*xacml.Element]*node
	rules      int
	redundancy *redundant.Result
	// waiting are policies that lie too deep to be nested, and follow the root.
	waiting []*xacml.Policy
}

func newTree(ctx context.Context, s *section) (_ *tree, err error) {
	t := &tree{section: s, nodes: map[*xacml.Element]*node{}, redundancy: s.Redundancy}
	add := func(e *xacml.Element) {
		if t.rules < mostRules {
			t.nodes[e] = &node{id: s.id + "-e" + strconv.Itoa(len(t.nodes)+1)}
		}
	}
	s.Policy.Root.Walk(func(p *xacml.Policy) {
		add(&p.Element)
		for _, r := range p.Rules {
			add(&r.Element)
			t.rules++
		}
	})
	index := slices.IndexFunc(s.World.Policies, func(p engine.Policy) bool { return p.Document == s.Policy.Document })
	if t.redundancy == nil && t.rules <= mostRules {
		if t.redundancy, err = redundant.Find(ctx, s.World, index, redundant.Options{}); err != nil {
			return nil, err
		}
	}
	t.markDead()
	t.markEdits()
	t.markFindings()
	return t, nil
}

// at returns a node that nobody sees for an element that is not shown.
func (t *tree) at(e *xacml.Element) *node {
	if n := t.nodes[e]; n != nil {
		return n
	}
	return &node{}
}

// idOf returns "" for an element that is not shown. The tree may be nil.
func (t *tree) idOf(s xacml.Step) string {
	if t == nil {
		return ""
	}
	return t.at(s.Element()).id
}

func (t *tree) markDead() {
	if t.redundancy == nil {
		return
	}
	for i, r := range t.redundancy.Redundant {
		t.at(&r.Rule.Element).dead = &t.redundancy.Redundant[i]
		for _, step := range r.Because {
			n := t.at(step.Element())
			n.hides = append(n.hides, xacml.Step{Policy: r.Policy, Rule: r.Rule})
		}
	}
	for _, u := range t.redundancy.Unknown {
		t.at(&u.Rule.Element).doubtful = true
	}
}

// markEdits marks the rules whose words no rule had in the old policy of that id.
func (t *tree) markEdits() {
	if t.Old == nil {
		return
	}
	old := map[[2]string]bool{}
	t.Old.Root.Walk(func(p *xacml.Policy) {
		for _, r := range p.Rules {
			old[[2]string{p.ID, t.Rule(r).String()}] = true
		}
	})
	t.Policy.Root.Walk(func(p *xacml.Policy) {
		for _, r := range p.Rules {
			t.at(&r.Element).edited = !old[[2]string{p.ID, t.Rule(r).String()}]
		}
	})
}

func (t *tree) markFindings() {
	seen := map[string]int{}
	for i, e := range t.entries {
		seen[e.Kind.Code]++
		if step := e.Place.Step; (step.Rule != nil || step.Policy != nil) && e.Kind != report.KindRedundantRule && seen[e.Kind.Code] <= mostOfAKind {
			n := t.at(step.Element())
			n.findings = append(n.findings, i)
		}
	}
}

// badges go beside an element's name.
func (t *tree) badges(n *node) {
	if n.dead != nil {
		t.put(` <span class="badge dead">dead</span>`)
	}
	if n.doubtful {
		t.put(` <span class="badge note">unknown if dead</span>`)
	}
	if n.edited {
		t.put(` <span class="badge edited">new or edited</span>`)
	}
	for _, i := range n.findings {
		t.put(` <a class="badge §" href="#§">§</a>`, t.entries[i].Level.String(), t.findingID(i), t.entries[i].Kind.Code)
	}
}

// relations link a dead rule and what hides it, both ways.
func (t *tree) relations(n *node) {
	if r := n.dead; r != nil {
		t.put(`<div class="why">`)
		if len(r.Because) == 0 {
			t.put("§", report.RedundantRuleLines(*r)[0])
		} else {
			t.links([...]string{
				redundant.NeverApplies: "Never applies, and its errors are hidden by", redundant.Overridden: "Always overridden by",
				redundant.Covered: "Without it, the same decision comes from",
			}[r.Reason], r.Because)
		}
		if !r.Removable {
			t.put(" It is needed for obligations or advice, or once other dead rules are gone.")
		}
		t.put("</div>")
	}
	if len(n.hides) > 0 {
		t.put(`<div class="muted">`)
		t.links("Hides", n.hides)
		t.put("</div>")
	}
}

func (t *tree) links(opening string, steps []xacml.Step) {
	t.put("§ ", opening)
	for i, step := range steps[:min(len(steps), mostLinks)] {
		if i > 0 {
			t.put(", ")
		}
		t.link(step)
	}
	if len(steps) > mostLinks {
		t.put(" and § more", strconv.Itoa(len(steps)-mostLinks))
	}
	t.put(".")
}
