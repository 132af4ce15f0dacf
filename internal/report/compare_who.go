package report

// Who gains access and who loses it, in a line each: what the regions ask of the subject.

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/compare"
	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/internal/regions"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// shownHolders is how many values a line names.
const shownHolders = 8

// A holder is a value of one of the subject's attributes.
type holder struct{ name, value string }

func (h holder) is(other holder) bool {
	return h.name == other.name && strings.EqualFold(h.value, other.value)
}

// WhoLines says which of the subject's values the requests have that gain access, and those that lose it.
func WhoLines(r *compare.Result) (lines []string) {
	for _, line := range []struct {
		label string
		kind  func(compare.Transition) bool
	}{{"Some access is gained with: ", compare.Transition.Gains}, {"Some access is lost with:   ", compare.Transition.Loses}} {
		if holders, others := holdersOf(r, line.kind); len(holders) > 0 {
			lines = append(lines, source.Printable(line.label+holderList(holders, others)))
		}
	}
	return lines
}

// holdersOf returns those in the regions of some changes, and whether other requests may be concerned too.
func holdersOf(r *compare.Result, kind func(compare.Transition) bool) (holders []holder, others bool) {
	var shown []holder
	for _, c := range r.Changes {
		if !kind(c.Transition) || c.Regions == nil {
			continue
		}
		for _, a := range c.Witness.Attributes {
			for _, v := range a.Values {
				shown = append(shown, holder{a.Name, v})
			}
		}
		others = others || c.Regions.Partial
		for _, region := range c.Regions.Regions {
			found := regionHolders(region)
			holders, others = append(holders, found...), others || len(found) == 0
		}
	}
	// Those of a witness are certain to be concerned, so they come first.
	shown = slices.DeleteFunc(shown, func(h holder) bool { return !slices.ContainsFunc(holders, h.is) })
	var distinct []holder
	for _, h := range append(shown, holders...) {
		if !slices.Contains(distinct, h) && (!slices.ContainsFunc(shown, h.is) || slices.Contains(shown, h)) {
			distinct = append(distinct, h)
		}
	}
	return distinct, others || slices.ContainsFunc(r.Unknown, func(u compare.Undecided) bool { return kind(u.Transition) })
}

// regionHolders returns values of which each request in a region has one, if there are such.
func regionHolders(region regions.Region) (holders []holder) {
	for _, c := range region.Conditions {
		if region.Uninterpreted || c.Attribute.Category != xacml.CategorySubject || !link.IsText(c.Attribute.DataType) {
			continue
		}
		for _, clause := range c.Clauses {
			if slices.ContainsFunc(clause, func(t regions.Test) bool { return t.Not || t.Op != "=" && t.Op != "equals-ignoring-case" }) {
				continue
			}
			for _, t := range clause {
				holders = append(holders, holder{c.Name, t.Value})
			}
			return holders
		}
	}
	return nil
}

func holderList(holders []holder, others bool) string {
	var names []string
	values := map[string][]string{}
	for _, h := range holders[:min(len(holders), shownHolders)] {
		if values[h.name] == nil {
			names = append(names, h.name)
		}
		values[h.name] = append(values[h.name], Value(h.value))
	}
	for i, name := range names {
		names[i] = name + " = " + strings.Join(values[name], ", ")
	}
	if others || len(holders) > shownHolders {
		names = append(names, "and perhaps others")
	}
	return strings.Join(names, "; ")
}
