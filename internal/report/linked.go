package report

import (
	"fmt"

	"github.com/xacml-reasoner/reasoner/internal/engine"
)

// Linked says how much of a policy an ontology is about.
type Linked struct {
	Values        int      `json:"values"`
	Attributes    int      `json:"attributes"`
	Unsatisfiable []string `json:"unsatisfiable"`
}

// LinkedOf returns nil for a world without an ontology or an axiom.
func LinkedOf(w *engine.World) *Linked {
	if !w.HasOntology {
		return nil
	}
	linked := &Linked{Values: w.Link.LinkedValues, Attributes: w.Link.LinkedAttributes, Unsatisfiable: []string{}}
	for _, v := range w.Link.Unsatisfiable {
		linked.Unsatisfiable = append(linked.Unsatisfiable, v.Value)
	}
	return linked
}

// String returns a sentence.
func (l *Linked) String() string {
	return fmt.Sprintf("Linked %s and %s to the ontology.", Count(l.Values, "value", "values"), Count(l.Attributes, "attribute", "attributes"))
}
