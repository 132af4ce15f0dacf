package htmlreport

// The policy as nested lists. A policy that is referenced several times is
// written once, and the other references are links to it.

import (
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/words"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	// deepest is how far policies are nested on the page.
	deepest = 16
	// mostOpen is the most rules for which the whole tree starts unfolded.
	mostOpen = 150
)

func (t *tree) write() {
	t.put("\n"+`<h3 id="§-tree">The policy</h3><p>`, t.id)
	if t.redundancy != nil {
		t.put("§. A <b>dead</b> rule is a redundant one: deleting it alone changes no decision. ", report.RedundancySummary(t.redundancy))
	} else {
		t.put("Dead rules are not marked in a policy this large: <code>reasoner redundancy</code> finds them. ")
	}
	if t.rules > mostRules {
		t.put("Only the first § of § rules are shown. ", strconv.Itoa(mostRules), strconv.Itoa(t.rules))
	}
	t.put(`An attribute can have several values, and “is” asks for one of them.</p>
<div class="policy-tree"><div class="tools" hidden><input type="search" placeholder="Filter rules" aria-label="Filter rules">
<label><input type="checkbox"> Marked rules only</label> <button type="button" value="open">Unfold all</button> <button type="button">Fold all</button> <output></output></div>
<ul class="tree">`)
	t.waiting = []*xacml.Policy{t.Policy.Root}
	for next := 0; next != len(t.waiting); next++ { // the list grows on the way
		t.policy(t.waiting[next], "", 0)
	}
	t.put("</ul></div>\n")
}

// A tally counts the rules that are written below a policy.
type tally struct{ rules, dead, edited int }

// below counts what the policy will hold: not what is written elsewhere.
func (t *tree) below(p *xacml.Policy, depth int, seen map[*xacml.Policy]bool, sum *tally) {
	for _, r := range p.Rules {
		n := t.at(&r.Element)
		if sum.rules++; n.dead != nil {
			sum.dead++
		}
		if n.edited {
			sum.edited++
		}
	}
	for _, child := range p.Policies {
		if !seen[child] && !t.at(&child.Element).written && depth < deepest {
			seen[child] = true
			t.below(child, depth+1, seen, sum)
		}
	}
}

// chooses tells whether a policy's algorithm has anything to do.
func chooses(p *xacml.Policy) bool {
	return len(p.Rules)+len(p.Policies) > 1 || p.Algorithm == xacml.DenyUnlessPermit || p.Algorithm == xacml.PermitUnlessDeny
}

// where leaves out the file if it is that of the parent.
func where(pos xacml.Position, parentFile string) string {
	if pos.File == parentFile {
		return "line " + strconv.Itoa(pos.Line)
	}
	return report.FileLine(pos)
}

func (t *tree) policy(p *xacml.Policy, parentFile string, depth int) {
	if len(p.Rules) == 1 && !chooses(p) && t.nodes[&p.Rules[0].Element] != nil {
		t.at(&p.Element).written = true
		t.rule(xacml.Step{Policy: p, Rule: p.Rules[0]}, parentFile, true)
		return
	}
	n, place := t.at(&p.Element), report.PolicyPlace(p)
	var sum tally
	t.below(p, depth, map[*xacml.Policy]bool{}, &sum)
	n.written = true
	t.put(`<li class="policy"><details id="§"`, n.id)
	if depth == 0 || t.rules <= mostOpen || sum.edited > 0 {
		t.put(" open")
	}
	t.put(`><summary><span class="muted">§</span> <b>§</b>`, place.Kind, p.ID)
	if len(p.Target) > 0 {
		t.put(" when ")
		t.phrase(words.Join(t.Target(p.Target), "; "))
	}
	if chooses(p) {
		t.put(` <span class="algorithm" title="§">§</span>`, p.Algorithm.String(), words.Algorithm(p))
	}
	if t.put(` <span class="at">§</span>`, where(p.Position, parentFile)); sum.rules > 1 {
		t.put(` <span class="count">§ rules</span>`, strconv.Itoa(sum.rules))
	}
	if sum.dead > 0 {
		t.put(` <span class="badge dead">§ dead</span>`, strconv.Itoa(sum.dead))
	}
	t.badges(n)
	t.put("</summary>")
	t.notes(&p.Element, n)
	t.put("<ul>\n")
	for _, r := range p.Rules {
		t.rule(xacml.Step{Policy: p, Rule: r}, p.Position.File, false)
	}
	for _, child := range p.Policies {
		t.child(child, p.Position.File, depth+1)
	}
	t.put("</ul></details></li>\n")
}

func (t *tree) child(p *xacml.Policy, parentFile string, depth int) {
	n, shown := t.nodes[&p.Element], "shown above"
	switch {
	case n == nil:
		return
	case !n.written && depth <= deepest:
		t.policy(p, parentFile, depth)
		return
	case !n.written:
		n.written, t.waiting = true, append(t.waiting, p)
		fallthrough
	case slices.Contains(t.waiting, p):
		shown = "shown on its own"
	}
	t.put(`<li class="reference">↳ `)
	t.link(xacml.Step{Policy: p})
	t.put(` <span class="muted">§</span></li>`+"\n", shown)
}

// rule writes a rule, and with it its policy if it is alone in that.
func (t *tree) rule(step xacml.Step, parentFile string, alone bool) {
	r, class := step.Rule, "rule"
	n, around := t.nodes[&r.Element], t.at(&step.Policy.Element)
	if n == nil {
		return
	}
	clauses := t.Clauses(r)
	if alone {
		clauses = append(t.Target(step.Policy.Target), clauses...)
	}
	if n.marked() || alone && around.marked() {
		class += " marked"
	}
	if n.dead != nil {
		class += " dead"
	}
	t.put(`<li class="§" id="§"><span class="badge §">§</span><div><div class="says">`, class, n.id, r.Effect.String(), r.Effect.String())
	if len(clauses) > 0 {
		t.put("when ")
		t.phrase(words.Join(clauses, "; "))
	} else {
		t.put("every request that reaches it")
	}
	t.put(`</div><div class="name"><b>§</b> <span class="at">§</span>`, r.ID, where(r.Position, parentFile))
	if alone {
		t.put(` alone in policy <b id="§">§</b>`, around.id, step.Policy.ID)
		t.badges(around)
	}
	t.badges(n)
	t.put("</div>")
	if t.notes(&r.Element, n); alone {
		t.notes(&step.Policy.Element, around)
	}
	t.put("</div></li>\n")
}

func (t *tree) notes(e *xacml.Element, n *node) {
	if description := words.Description(e); description != "" {
		t.put(`<div class="description">§</div>`, description)
	}
	for _, directive := range t.Directives(e) {
		t.put(`<div class="directive">`)
		t.phrase(directive)
		t.put("</div>")
	}
	t.relations(n)
}
