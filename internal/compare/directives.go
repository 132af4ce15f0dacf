package compare

// Which elements have obligations or advice, and which of those are the same.

import (
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// directives are the obligations and advice of both policies.
type directives struct {
	store    *dl.Store
	theories [2]*ddl.Theory
	speller  *Speller
	// numbers are those of the speller, by what the evaluator returns of a directive.
	numbers [2]map[origin]int
	// marks has the elements that have a directive, or lie above one that has. Two with
	// one mark and the same outcomes return the same. No mark is 0.
	marks [2]map[*xacml.Element]int
	texts numbering[string]
	// shared is set if one of those is referenced twice. Its directives come once,
	// so what a policy returns no longer follows from what its children do.
	shared bool
	known  map[question]dl.Concept
}

type origin struct {
	id       string
	position xacml.Position
}

func newDirectives(w *engine.World) *directives {
	d := &directives{store: w.Store, theories: alignable(w), speller: NewSpeller(), texts: numbering[string]{"": 0}, known: map[question]dl.Concept{}}
	for side := range d.marks {
		d.numbers[side], d.marks[side] = map[origin]int{}, map[*xacml.Element]int{}
		referenced := map[*xacml.Policy]bool{}
		for _, subject := range d.theories[side].Subjects {
			if subject.Stage != ddl.Decided {
				continue
			}
			d.mark(side, subject.Policy)
			for _, p := range subject.Policy.Policies {
				d.shared = d.shared || referenced[p] && d.marks[side][&p.Element] != 0
				referenced[p] = true
			}
		}
	}
	return d
}

// mark marks a policy and its rules. The policies below it must have their marks.
func (d *directives) mark(side int, p *xacml.Policy) {
	mark := func(e *xacml.Element, below string) {
		if below != "" || len(e.Obligations)+len(e.Advice) > 0 {
			d.marks[side][e] = d.texts.of(fmt.Sprint(d.own(side, e, xacml.Permit), d.own(side, e, xacml.Deny), below))
		}
	}
	for _, r := range p.Rules {
		mark(&r.Element, "")
	}
	below := ""
	if d.anyBelow(side, p) {
		below = fmt.Sprint(p.Algorithm, p.IsSet, d.children(side, p))
	}
	mark(&p.Element, below)
}

// own returns, in order, the numbers of the directives that an element has for a decision.
func (d *directives) own(side int, e *xacml.Element, on xacml.Decision) (numbers []int) {
	for kind, list := range [...][]xacml.Directive{e.Obligations, e.Advice} {
		for i := range list {
			if directive := &list[i]; directive.On == on {
				number := d.speller.Directive(directive, kind == 1)
				d.numbers[side][origin{directive.ID, directive.Position}], numbers = number, append(numbers, number)
			}
		}
	}
	slices.Sort(numbers)
	return numbers
}

func (d *directives) anyBelow(side int, p *xacml.Policy) bool {
	for i := range len(p.Rules) + len(p.Policies) {
		if d.marks[side][childOf(p, i)] != 0 {
			return true
		}
	}
	return false
}

// A behaviour is all that a parent sees of a rule or a policy.
type behaviour struct {
	ddl.Outcomes
	mark int
}

func (d *directives) policy(side int, p *xacml.Policy) behaviour {
	return behaviour{d.theories[side].Subject(p).Outcomes(), d.marks[side][&p.Element]}
}

func (d *directives) children(side int, p *xacml.Policy) []behaviour {
	children := make([]behaviour, 0, len(p.Rules)+len(p.Policies))
	for i, o := range d.theories[side].Children(p) {
		children = append(children, behaviour{o, d.marks[side][childOf(p, i)]})
	}
	return children
}

func childOf(p *xacml.Policy, index int) *xacml.Element {
	if p.IsSet {
		return &p.Policies[index].Element
	}
	return &p.Rules[index].Element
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
