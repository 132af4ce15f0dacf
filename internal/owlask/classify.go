package owlask

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/tableau"
)

// A Hierarchy places each named class. Its verdict is about consistency.
type Hierarchy struct {
	Outcome
	Classes []Class `json:"classes"`
}

// A Class lists, in order, the IRIs of the other classes that are proved to subsume it.
type Class struct {
	IRI string `json:"iri"`
	// Satisfiable is "yes", "no" or "unknown". If it is "no", the lists are empty.
	Satisfiable  string   `json:"satisfiable"`
	Superclasses []string `json:"superclasses"`
	// Of the superclasses, these are equal to it, and these are directly above it.
	Equivalents []string `json:"equivalents"`
	Parents     []string `json:"parents"`
	// Reason, if there is one, says why the class may have other superclasses.
	Reason string `json:"reason,omitempty"`
}

// IsEmpty reports whether the class is proved to have no members.
func (c Class) IsEmpty() bool { return c.Satisfiable == tableau.No.String() }

// Incomplete reports whether some question has no answer.
func (h Hierarchy) Incomplete() bool {
	return h.Verdict == Unknown || slices.ContainsFunc(h.Classes, func(c Class) bool { return c.Reason != "" })
}

// Classify finds every subsumption between the named classes.
func (a *Asker) Classify(ctx context.Context) Hierarchy {
	outcome, inTime := a.consistency(ctx)
	classes := a.ontology.Classes
	ranks := make(map[dl.Concept]int, len(classes))
	for i, class := range classes {
		ranks[class] = i
	}
	h, above := Hierarchy{outcome, make([]Class, len(classes))}, make([][]int, len(classes))
	for i, class := range classes {
		p := tableau.Placement{Satisfiable: tableau.Unknown}
		if inTime {
			question, cancel := within(ctx, a.limits.Question)
			p = a.kb.Subsumers(question, class)
			cancel()
		}
		h.Classes[i] = Class{IRI: a.store.Name(class), Satisfiable: p.Satisfiable.String()}
		if !inTime {
			h.Classes[i].Reason = outcome.Reason
		} else if p.Satisfiable == tableau.Unknown || len(p.Undecided) > 0 {
			h.Classes[i].Reason = p.Reason.String()
		}
		for _, super := range p.Subsumers {
			if rank, named := ranks[super]; named {
				above[i] = append(above[i], rank)
			}
		}
		slices.Sort(above[i])
	}
	for i := range h.Classes {
		h.link(i, above)
	}
	return h
}

// link fills in the lists of class i. Above has the sorted subsumers of each class.
func (h Hierarchy) link(i int, above [][]int) {
	under := func(sub, super int) bool {
		_, found := slices.BinarySearch(above[sub], super)
		return found
	}
	c := &h.Classes[i]
	c.Superclasses, c.Equivalents, c.Parents = []string{}, []string{}, []string{}
	for _, super := range above[i] {
		iri := h.Classes[super].IRI
		c.Superclasses = append(c.Superclasses, iri)
		between := func(other int) bool { return under(other, super) && !under(super, other) && !under(other, i) }
		if under(super, i) {
			c.Equivalents = append(c.Equivalents, iri)
		} else if !slices.ContainsFunc(above[i], between) {
			c.Parents = append(c.Parents, iri)
		}
	}
}
