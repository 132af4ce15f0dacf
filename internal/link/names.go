package link

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/ontology"
)

// An Index finds one kind of an ontology's names by IRI or by local name.
type Index[T comparable] struct {
	byIRI   map[string]T
	byLocal map[string][]string // the IRIs
}

// localName is dl.LocalName, or the last segment of a URN.
func localName(iri string) string {
	if local := iri[strings.LastIndexByte(iri, ':')+1:]; local != "" && !strings.ContainsAny(iri, "#/") {
		return local
	}
	return dl.LocalName(iri)
}

// Add makes an IRI known.
func (x *Index[T]) Add(iri string, item T) {
	if x.byIRI == nil {
		x.byIRI, x.byLocal = map[string]T{}, map[string][]string{}
	}
	if _, known := x.byIRI[iri]; !known {
		x.byIRI[iri] = item
		local := localName(iri)
		x.byLocal[local] = append(x.byLocal[local], iri)
	}
}

// Alias makes name stand for item, whatever else has it as a local name.
func (x *Index[T]) Alias(name string, item T) {
	x.Add(name, item)
	x.byIRI[name] = item
	local := localName(name)
	x.byLocal[local] = slices.DeleteFunc(x.byLocal[local], func(iri string) bool { return iri == name })
}

// Exact returns the item with that IRI.
func (x *Index[T]) Exact(iri string) (item T, found bool) {
	item, found = x.byIRI[iri]
	return item, found
}

// Find returns the item with that IRI, or else with that local name. It is an
// error if two have the local name.
func (x *Index[T]) Find(name string) (item T, found bool, err error) {
	if item, found = x.byIRI[name]; found {
		return item, true, nil
	}
	switch iris := x.byLocal[name]; len(iris) {
	case 0:
		return item, false, nil
	case 1:
		return x.byIRI[iris[0]], true, nil
	default:
		return item, false, fmt.Errorf("%q could be <%s>", name, strings.Join(iris, "> or <"))
	}
}

// LocalNames returns, in order, the names that a user may have meant.
func (x *Index[T]) LocalNames() []string { return slices.Sorted(maps.Keys(x.byLocal)) }

// Names are the classes, properties and individuals that can be linked to.
type Names struct {
	Classes     Index[dl.Concept]
	Properties  Index[dl.Role]
	Individuals Index[dl.Individual]

	store *dl.Store
}

// NewNames returns the names of an ontology.
func NewNames(store *dl.Store, o *ontology.Ontology) *Names {
	n := &Names{store: store}
	n.Classes.byIRI, n.Classes.byLocal = make(map[string]dl.Concept, len(o.Classes)), make(map[string][]string, len(o.Classes))
	for _, c := range o.Classes {
		n.Classes.Add(store.Name(c), c)
	}
	for _, r := range o.Roles {
		n.Properties.Add(store.RoleName(r), r)
	}
	for _, i := range o.Individuals {
		n.Individuals.Add(store.IndividualName(i), i)
	}
	return n
}

// Class returns the class that a value stands for: the ontology's, or else one of its own.
func (n *Names) Class(value string) (dl.Concept, error) {
	c, found, err := n.Classes.Find(value)
	if err != nil {
		return dl.Top, fmt.Errorf("the value %w; say which with: define %q = <…>", err, value)
	}
	if !found {
		c = n.store.Class(value)
	}
	return c, nil
}
