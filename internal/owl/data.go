package owl

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/owldata"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// maxDataWarnings keeps a column of ill-formed values from burying the other warnings.
const maxDataWarnings = 10

// checkData warns of the first literals, datatypes and facets that are not understood.
func (t *translator) checkData() {
	solver, seen, count := owldata.New(t.store), make([]bool, t.store.Len()), 0
	for _, a := range t.Axioms {
		walk(t.store, a.Concepts, seen, func(c dl.Concept) {
			if kind := t.store.Kind(c); kind != dl.KindLiteral && kind != dl.KindDatatype || count == maxDataWarnings {
				return
			}
			if err := solver.Fault(c); err != nil {
				count++
				t.Warnings = append(t.Warnings, source.Errorf(a.Position, "%v; an answer that depends on it is unknown", err))
			}
		})
	}
}
