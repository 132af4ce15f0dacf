package compare

// Obligations and advice, as section 7.18 of the XACML 3.0 standard returns them:
// those of each element that was evaluated and gave the decision, as did all above
// it. Two results are the same if each directive comes as often in both.

import (
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// directives are the obligations and advice of both policies.
type directives struct {
	*engine.World
	speller *Speller
	// numbers are those of the speller, by what the evaluator returns of a directive.
	numbers [2]map[origin]int
	// carriers are the elements that have a directive for a decision, or lie above one that has.
	carriers map[carrier]bool
	known    map[xacml.Decision][]dl.Concept
}

type origin struct {
	id       string
	position xacml.Position
}

type carrier struct {
	element *xacml.Element
	on      xacml.Decision
}

// An occurrence is a directive in one element.
type occurrence struct {
	// gives is where the element, taken alone, gives the decision.
	gives dl.Concept
	// returned is where the directive is returned, if the root gives the decision.
	returned dl.Concept
}

func newDirectives(w *engine.World) *directives {
	return &directives{
		World: w, speller: NewSpeller(),
		numbers: [2]map[origin]int{{}, {}}, carriers: map[carrier]bool{}, known: map[xacml.Decision][]dl.Concept{},
	}
}

// differences returns concepts that hold, between them, the requests that get
// different directives, among those to which both policies give a decision.
func (d *directives) differences(on xacml.Decision) []dl.Concept {
	if known, ok := d.known[on]; ok {
		return known
	}
	old, current := d.occurrences(before, on), d.occurrences(after, on)
	numbers := slices.AppendSeq(slices.Collect(maps.Keys(old)), maps.Keys(current))
	slices.Sort(numbers)
	var differences []dl.Concept
	for _, number := range slices.Compact(numbers) {
		differences = append(differences, miscounted(d.Store, [2][]occurrence{old[number], current[number]}))
	}
	d.known[on] = []dl.Concept{d.Store.Or(differences...)}
	return d.known[on]
}

// occurrences returns those of one policy, by the speller's number.
func (d *directives) occurrences(side int, on xacml.Decision) map[int][]occurrence {
	found := map[int][]occurrence{}
	note := func(e *xacml.Element, o occurrence) {
		for kind, list := range [...][]xacml.Directive{e.Obligations, e.Advice} {
			for i := range list {
				if directive := &list[i]; directive.On == on {
					number := d.speller.Directive(directive, kind == 1)
					d.numbers[side][origin{directive.ID, directive.Position}], found[number] = number, append(found[number], o)
				}
			}
		}
	}
	root := d.Policies[side]
	ways := map[*xacml.Policy][]dl.Concept{root.Root: {dl.Top}} // in which a policy's directives are returned
	for _, p := range slices.Backward(d.carrying(root.Theory, on)) {
		returned, outcomes := d.Store.Or(ways[p]...), root.Theory.Subject(p).Outcomes()
		note(&p.Element, occurrence{outcomes.Decision(on), returned})
		if !d.anyChildCarries(p, on) {
			continue
		}
		unsettled := dl.Top
		for i, child := range childOutcomes(root.Theory, p) {
			if element := childOf(p, i); d.carriers[carrier{element, on}] {
				o := occurrence{child.Decision(on), d.Store.And(returned, child.Decision(on), unsettled)}
				if p.IsSet {
					ways[p.Policies[i]] = append(ways[p.Policies[i]], o.returned)
				} else {
					note(element, o)
				}
			}
			unsettled = d.Store.And(unsettled, settles(d.Store, p, &child, on).Not())
		}
	}
	return found
}

// carrying marks the carriers in a policy, and returns the policies among them, each after all that it holds.
func (d *directives) carrying(theory *ddl.Theory, on xacml.Decision) (order []*xacml.Policy) {
	isOn := func(directive xacml.Directive) bool { return directive.On == on }
	mark := func(e *xacml.Element, above bool) bool {
		if !above && !slices.ContainsFunc(e.Obligations, isOn) && !slices.ContainsFunc(e.Advice, isOn) {
			return false
		}
		d.carriers[carrier{e, on}] = true
		return true
	}
	for _, subject := range theory.Subjects {
		if p := subject.Policy; subject.Stage == ddl.Decided {
			for _, r := range p.Rules {
				mark(&r.Element, false)
			}
			if mark(&p.Element, d.anyChildCarries(p, on)) {
				order = append(order, p)
			}
		}
	}
	return order
}

func (d *directives) anyChildCarries(p *xacml.Policy, on xacml.Decision) bool {
	for i := range len(p.Rules) + len(p.Policies) {
		if d.carriers[carrier{childOf(p, i), on}] {
			return true
		}
	}
	return false
}

// settles returns where no child after this one is evaluated, given that their parent gives a decision.
func settles(s *dl.Store, parent *xacml.Policy, child *ddl.Outcomes, on xacml.Decision) dl.Concept {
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

// changed returns the directives that the old result has more often than the new, and the reverse.
func (d *directives) changed(results [2]xacml.Result) (dropped, added []Directive) {
	var lists [2][]Directive
	var numbers [2][]int
	for side, result := range results {
		for kind, instructions := range [...][]xacml.Instruction{result.Obligations, result.Advice} {
			for _, in := range instructions {
				lists[side] = append(lists[side], Directive{in, kind == 1})
				numbers[side] = append(numbers[side], d.numbers[side][origin{in.ID, in.Position}])
			}
		}
	}
	for _, item := range align(numbers, false) {
		if item[after] == absent {
			dropped = append(dropped, lists[before][item[before]])
		} else if item[before] == absent {
			added = append(added, lists[after][item[after]])
		}
	}
	return dropped, added
}
