// Package policyowl turns a policy into an OWL ontology, with a class for the
// requests that get each decision, as in Kolovski, Hendler and Parsia,
// "Analyzing Web Access Control Policies".
//
// An attribute whose values are only told apart is an object property, and
// "role = Manager" is "role some Manager". One whose values are ordered or matched
// is a data property. Any other test is a class with no definition.
package policyowl

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/owlout"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// IRI is that of every exported ontology.
const IRI = "urn:x-reasoner:policy"

type exporter struct {
	world *engine.World
	store *dl.Store
	doc   owlout.Document
	// The attributes are in order of first use.
	attributes []*attribute
	byRole     map[dl.Role]*attribute
	lost       []source.Diagnostic
}

// A definition is a class of the ontology, and the requests in it.
type definition struct {
	name, comment string
	concept       dl.Concept
}

// Export writes the first policy of a world, with its assumptions, properties
// and ontologies, and says what OWL cannot express.
func Export(ctx context.Context, w *engine.World) (data []byte, lost []source.Diagnostic, err error) {
	e := &exporter{world: w, store: w.Store, doc: owlout.Document{
		IRI: IRI, ClassComments: map[dl.Concept]string{}, RoleComments: map[dl.Role]string{},
	}}
	// The ontology's own axioms will make one value imply another.
	policy := w.Policies[0]
	policy.Outcomes = ddl.Translate(w.Store, w.Vocabulary, policy.Root).Root().Outcomes()
	definitions := e.decisions(&policy)
	tested := e.partsOf(conceptsOf(definitions))
	definitions = append(definitions, e.properties(&policy)...)
	facts := []dl.Concept{w.Vocabulary.Background()}
	for _, a := range w.Scope.Assumptions {
		facts = append(facts, a.Fact)
	}
	if err := e.chooseForms(slices.Concat(facts, conceptsOf(definitions))); err != nil {
		return nil, nil, err
	}
	e.noteImpliedValues(tested)
	rewrite := e.store.Rewriter(e.leaf)
	for i := range definitions {
		definitions[i].concept = rewrite(definitions[i].concept)
	}
	assumed := rewrite(e.store.And(facts...))
	request := e.define(definition{"Request", "Any request that fits the assumptions.", e.store.And(assumed, e.ranges(ctx))})
	for _, d := range definitions {
		d.concept = e.store.And(request, d.concept)
		e.define(d)
	}
	e.doc.Axioms = append(e.doc.Axioms, w.Axioms()...)
	for _, loss := range e.lost {
		e.doc.Notes = append(e.doc.Notes, loss.String())
	}
	data, lost, err = owlout.Write(e.store, e.doc)
	if ctx.Err() != nil {
		err = ctx.Err()
	}
	return data, append(e.lost, lost...), err
}

func conceptsOf(definitions []definition) (concepts []dl.Concept) {
	for _, d := range definitions {
		concepts = append(concepts, d.concept)
	}
	return concepts
}

func (e *exporter) decisions(p *engine.Policy) (definitions []definition) {
	for _, d := range [...]xacml.Decision{xacml.Permit, xacml.Deny, xacml.NotApplicable, xacml.Indeterminate} {
		definitions = append(definitions, definition{d.String(), fmt.Sprintf("The requests that get %s.", d), p.Decision(d)})
	}
	return definitions
}

func (e *exporter) properties(p *engine.Policy) (definitions []definition) {
	for _, property := range e.world.Scope.Properties {
		gets := e.world.Gets(p, property.Decisions...)
		name, comment := "breaks-", "The property holds if this class is empty: "
		switch {
		case property.Together != nil || property.Mode == dlang.NeverChanges:
			e.lose(property.Position, "the property %s is about two requests or two policies, and is left out", property.Name)
			continue
		case property.Mode == dlang.Always:
			gets = gets.Not()
		case property.Mode == dlang.Sometimes:
			name, comment = "shows-", "The property holds unless this class is empty: "
		}
		definitions = append(definitions, definition{name + property.Name, comment + property.Text, e.store.And(property.When, gets)})
	}
	return definitions
}

func (e *exporter) define(d definition) dl.Concept {
	class := e.freshClass(d.name, d.comment)
	e.state(dl.EquivalentClasses, class, d.concept)
	return class
}

// freshClass returns a class that nothing has named. It comes after the values,
// which keep their own names.
func (e *exporter) freshClass(name, comment string) dl.Concept {
	before := e.store.Len()
	class := e.store.Class(name)
	for n := 2; class.Index() < before; n++ {
		class = e.store.Class(name + "-" + strconv.Itoa(n))
	}
	e.doc.ClassComments[class] = comment
	return class
}

func (e *exporter) state(kind dl.AxiomKind, concepts ...dl.Concept) {
	e.doc.Axioms = append(e.doc.Axioms, dl.Axiom{Kind: kind, Concepts: concepts})
}

func (e *exporter) lose(at source.Position, format string, args ...any) {
	if at.File == "" {
		at.File = e.world.Policies[0].Root.Position.File
	}
	e.lost = append(e.lost, source.Errorf(at, format, args...))
}

// partsOf returns, without negation, the concepts and all that is in them.
func (e *exporter) partsOf(concepts []dl.Concept) (parts []dl.Concept) {
	seen := map[dl.Concept]bool{}
	for pending := slices.Clone(concepts); len(pending) > 0; pending = pending[1:] {
		c := pending[0].Positive()
		if seen[c] {
			continue
		}
		seen[c], parts = true, append(parts, c)
		if kind := e.store.Kind(c); kind == dl.KindAnd {
			pending = append(pending, e.store.Operands(c)...)
		} else if kind == dl.KindAtLeast {
			_, _, filler := e.store.Restriction(c)
			pending = append(pending, filler)
		}
	}
	return parts
}
