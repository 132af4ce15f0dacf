package ontology_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/ontology"
)

func messages(o *ontology.Ontology) string {
	var lines []string
	for _, w := range o.Warnings {
		lines = append(lines, w.String())
	}
	return strings.Join(lines, "\n")
}

// meanings lists what axioms of one store say, whatever their order and
// grouping: a statement about several things becomes one about each pair.
func meanings(store *dl.Store, axioms []dl.Axiom) []string {
	var lines []string
	for _, a := range axioms {
		if a.Kind == dl.SubClass && store.Kind(a.Concepts[0]) == dl.KindNominal && store.Kind(a.Concepts[1]) == dl.KindNominal {
			a.Kind = dl.EquivalentClasses
		}
		switch a.Kind {
		case dl.EquivalentClasses, dl.DisjointClasses:
			for i, c := range a.Concepts {
				for _, d := range a.Concepts[:i] {
					lines = append(lines, fmt.Sprint(a.Kind, min(c, d), max(c, d)))
				}
			}
		case dl.EquivalentRoles, dl.DisjointRoles:
			for i, r := range a.Roles {
				for _, s := range a.Roles[:i] {
					low, high := min(r, s), max(r, s)
					lines = append(lines, fmt.Sprint(a.Kind, low&^1, high^low&1))
				}
			}
		default:
			lines = append(lines, fmt.Sprint(a.Kind, a.Concepts, a.Roles, a.Note))
		}
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}
