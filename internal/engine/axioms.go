package engine

import "github.com/xacml-reasoner/reasoner/dl"

// Axioms returns those of the ontologies, and then those that are assumed.
func (w *World) Axioms() (axioms []dl.Axiom) {
	for _, p := range w.premises {
		axioms = append(axioms, p.axioms...)
	}
	return axioms
}
