package redundant

// A response keeps its obligations and advice if each that is written alike comes
// as often as before, and each gap that has any is heard as before.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// directivesChange returns where the directives for a decision may change with the subject's deletion.
func (a *analyser) directivesChange(d xacml.Decision) dl.Concept {
	s, with, without := a.store, a.passedUp(d, false, true), a.passedUp(d, true, true)
	var changes []dl.Concept
	var keys []string
	sources, seen := map[string][]*item{}, map[*item]bool{}
	note := func(it *item) {
		if seen[it] {
			return
		}
		seen[it] = true
		for _, key := range directiveKeys(it.element(), d) {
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
	atLeast := []dl.Concept{dl.Top}
	for _, it := range items {
		atLeast = append(atLeast, dl.Bottom)
		for n := len(atLeast) - 1; n > 0; n-- {
			atLeast[n] = a.store.Or(atLeast[n], a.store.And(atLeast[n-1], passed.items[it]))
		}
	}
	return atLeast
}

// directiveKeys returns a text for each directive. Equal texts mean equal instructions.
func directiveKeys(e *xacml.Element, on xacml.Decision) (keys []string) {
	for kind, directives := range [...][]xacml.Directive{e.Obligations, e.Advice} {
		for _, d := range directives {
			if d.On != on {
				continue
			}
			var key strings.Builder
			fmt.Fprintf(&key, "%d %q", kind, d.ID)
			for _, a := range d.Assignments {
				fmt.Fprintf(&key, " %q %q %q ", a.AttributeID, a.Category, a.Issuer)
				writeExpr(&key, a.Expr)
			}
			keys = append(keys, key.String())
		}
	}
	return keys
}

func writeExpr(key *strings.Builder, e *xacml.Expr) {
	fmt.Fprintf(key, "(%d %q %q %q %t %p %p %p", e.Kind, e.Value.DataType(), e.Value, e.Attribute, e.MustBePresent, e.Selector, e.Function, e.Variable)
	for _, arg := range e.Args {
		writeExpr(key, arg)
	}
	key.WriteByte(')')
}

func sameDirectives(one, other xacml.Result) bool {
	texts := func(instructions []xacml.Instruction) (all []string) {
		for _, i := range instructions {
			all = append(all, fmt.Sprintf("%q %q", i.ID, i.Arguments))
		}
		slices.Sort(all)
		return all
	}
	return slices.Equal(texts(one.Obligations), texts(other.Obligations)) && slices.Equal(texts(one.Advice), texts(other.Advice))
}
