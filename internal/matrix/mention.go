package matrix

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A mention is a value that a reader will look for.
type mention struct {
	attribute xacml.Attribute
	value     string
}

// urgencies are highest for the value that is mentioned first.
func urgencies(entries []finding.Entry) map[mention]int {
	urgency, mentions := map[mention]int{}, mentionsIn(entries)
	for i, m := range slices.Backward(mentions) {
		m.attribute.Issuer = ""
		urgency[m] = len(mentions) - i
	}
	return urgency
}

// mentionsIn returns the values in the findings' witnesses, and then those that their regions ask for.
func mentionsIn(entries []finding.Entry) (mentions []mention) {
	for _, e := range entries {
		for _, w := range e.Witnesses {
			for _, a := range w.Attributes {
				for _, v := range a.Values {
					mentions = append(mentions, mention{a.Attribute, v})
				}
			}
		}
	}
	for _, e := range entries {
		if e.Regions == nil {
			continue
		}
		for _, r := range e.Regions.Regions {
			for _, c := range r.Conditions {
				for _, test := range slices.Concat(c.Clauses...) {
					if !test.Not {
						mentions = append(mentions, mention{c.Attribute, test.Value})
					}
				}
			}
		}
	}
	return mentions
}
