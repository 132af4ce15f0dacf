package compare

// Obligations and advice, as section 7.18 of the XACML 3.0 standard returns them:
// those of each element that was evaluated and gave the decision, as did all above
// it. Two results are the same if each directive comes as often in both.

import (
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A question is about the directives that two policies return with a decision.
type question struct {
	pair [2]*xacml.Policy
	on   xacml.Decision
}

// An occurrence is a directive in one element.
type occurrence struct {
	// gives is where the element, taken alone, gives the decision.
	gives dl.Concept
	// returned is where the directive is returned, if the whole policy gives the decision.
	returned dl.Concept
}

// differ returns the requests that get different directives, among those to which both policies give the decision.
func (d *directives) differ(q question) dl.Concept {
	if _, known := d.known[q]; !known {
		old, current := d.occurrences(before, q), d.occurrences(after, q)
		numbers := slices.AppendSeq(slices.Collect(maps.Keys(old)), maps.Keys(current))
		slices.Sort(numbers)
		var differences []dl.Concept
		for _, number := range slices.Compact(numbers) {
			differences = append(differences, miscounted(d.store, [2][]occurrence{old[number], current[number]}))
		}
		d.known[q] = d.store.Or(differences...)
	}
	return d.known[q]
}

// occurrences returns those of one policy, by the speller's number.
func (d *directives) occurrences(side int, q question) map[int][]occurrence {
	found := map[int][]occurrence{}
	note := func(e *xacml.Element, o occurrence) {
		for _, number := range d.own(side, e, q.on) {
			found[number] = append(found[number], o)
		}
	}
	ways := map[*xacml.Policy][]dl.Concept{q.pair[side]: {dl.Top}} // in which a policy's directives are returned
	for _, p := range slices.Backward(d.marked(side, q.pair[side], map[*xacml.Policy]bool{}, nil)) {
		returned, whole := d.store.Or(ways[p]...), d.policy(side, p)
		if note(&p.Element, occurrence{whole.Decision(q.on), returned}); !d.anyBelow(side, p) {
			continue
		}
		unsettled := []dl.Concept{returned}
		for i, child := range d.children(side, p) {
			if gives := child.Decision(q.on); child.mark != 0 && gives != dl.Bottom {
				unsettled = append(unsettled[:0], d.store.And(unsettled...))
				if o := (occurrence{gives, d.store.And(gives, unsettled[0])}); p.IsSet {
					ways[p.Policies[i]] = append(ways[p.Policies[i]], o.returned)
				} else {
					note(childOf(p, i), o)
				}
			}
			unsettled = append(unsettled, settles(d.store, p, &child, q.on).Not())
		}
	}
	return found
}

// marked appends the marked policies in p, each after all that it holds.
func (d *directives) marked(side int, p *xacml.Policy, seen map[*xacml.Policy]bool, order []*xacml.Policy) []*xacml.Policy {
	if seen[p] || d.marks[side][&p.Element] == 0 {
		return order
	}
	seen[p] = true
	for _, child := range p.Policies {
		order = d.marked(side, child, seen, order)
	}
	return append(order, p)
}

// settles returns where no child after this one is evaluated, given that their parent gives a decision.
func settles(s *dl.Store, parent *xacml.Policy, child *behaviour, on xacml.Decision) dl.Concept {
	switch winner, _ := winnerOf(parent.Algorithm); {
	case parent.Algorithm == xacml.FirstApplicable:
		return child.NotApplicable.Not()
	case winner != on:
		return dl.Bottom
	case parent.Algorithm == xacml.LegacyDenyOverrides && parent.IsSet:
		return s.Or(child.Decision(on), child.Indeterminate)
	}
	return child.Decision(on)
}

// winnerOf returns the decision that one child is enough for, wherever it stands, if the algorithm has one.
func winnerOf(a xacml.Algorithm) (_ xacml.Decision, ok bool) {
	switch a {
	case xacml.DenyOverrides, xacml.LegacyDenyOverrides, xacml.PermitUnlessDeny:
		return xacml.Deny, true
	case xacml.PermitOverrides, xacml.LegacyPermitOverrides, xacml.DenyUnlessPermit:
		return xacml.Permit, true
	default:
		return xacml.NotApplicable, false
	}
}
