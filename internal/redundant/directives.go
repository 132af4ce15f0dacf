package redundant

// A response keeps its obligations and advice if each that is written alike comes
// as often as before, and each gap that has any is heard as before.

import (
	"fmt"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/concepts"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// directivesChange returns where the directives for a decision may change with the subject's deletion.
func (a *analyser) directivesChange(d xacml.Decision) dl.Concept {
	s, with, without := a.store, a.passedUp(d, false, true), a.passedUp(d, true, true)
	var changes []dl.Concept
	var keys []int
	sources, seen := map[int][]*item{}, map[*item]bool{}
	note := func(it *item) {
		if seen[it] {
			return
		}
		seen[it] = true
		for _, key := range a.directivesOf(it.element(), d) {
			if sources[key] = append(sources[key], it); len(sources[key]) == 1 {
				keys = append(keys, key)
			}
		}
	}
	for _, p := range a.view.policies {
		note(p)
		for i := range p.parts {
			if part := &p.parts[i]; part.child != nil {
				note(part.child)
			} else if part.can&canDirect != 0 {
				changes = append(changes, s.Iff(with.gaps[part], without.gaps[part]).Not())
			}
		}
	}
	for _, key := range keys {
		differing := slices.DeleteFunc(sources[key], func(it *item) bool { return with.items[it] == without.items[it] })
		before, after := a.count(differing, with), a.count(differing, without)
		for n := range before {
			changes = append(changes, s.Iff(before[n], after[n]).Not())
		}
	}
	return s.Or(changes...)
}

// count returns, for each number from 0, where at least so many of the items are passed up.
func (a *analyser) count(items []*item, passed passage) []dl.Concept {
	where := make([]dl.Concept, len(items))
	for i, it := range items {
		where[i] = passed.items[it]
	}
	return concepts.Tally(a.store, where, len(items))
}

// directivesOf returns a number for each directive of an element. Equal numbers mean equal instructions.
func (a *analyser) directivesOf(e *xacml.Element, on xacml.Decision) (keys []int) {
	for kind, directives := range [...][]xacml.Directive{e.Obligations, e.Advice} {
		for i := range directives {
			if directives[i].On == on {
				keys = append(keys, a.speller.Directive(&directives[i], kind == 1))
			}
		}
	}
	return keys
}

func sameDirectives(one, other xacml.Result) bool {
	texts := func(instructions []xacml.Instruction) (all []string) {
		for _, i := range instructions {
			arguments := make([]string, len(i.Arguments))
			for j, a := range i.Arguments {
				arguments[j] = fmt.Sprintf("%q %q %q %q %q", a.AttributeID, a.Category, a.Issuer, a.Value.DataType(), a.Value.Key())
			}
			slices.Sort(arguments)
			all = append(all, fmt.Sprintf("%q %s", i.ID, arguments))
		}
		slices.Sort(all)
		return all
	}
	return slices.Equal(texts(one.Obligations), texts(other.Obligations)) && slices.Equal(texts(one.Advice), texts(other.Advice))
}
