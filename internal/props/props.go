// Package props gives the statements of .dl files their meaning, in the terms of
// some policies and an ontology.
//
// A slip of the hand must not turn into a proof. So an unknown attribute is a
// fault, and an unknown value a warning.
package props

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/ontology"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// An Assumption is an assume statement. Its concepts are as written: link.Own
// makes them see implied values.
type Assumption struct {
	Position source.Position
	Text     string
	// Fact is true of every request, and the Axioms of everything.
	Fact   dl.Concept
	Axioms []dl.Axiom
}

// A Clause is decisions and a class of requests.
type Clause struct {
	Decisions []xacml.Decision
	When      dl.Concept
}

// A Property is a property statement. Its fields are as in dlang.Property.
type Property struct {
	Name     string
	Position source.Position
	Text     string
	Mode     dlang.Mode
	Clause
	To       []xacml.Decision
	Together *Clause
	Same     []xacml.Attribute
}

// A Scope holds the names that .dl files can use, and what the files say.
type Scope struct {
	Assumptions []Assumption
	Properties  []Property
	Warnings    []source.Diagnostic

	store      *dl.Store
	vocabulary *encode.Vocabulary
	ontology   *ontology.Ontology
	names      *link.Names
	library    *dlang.Library

	file        *dlang.File // that is being read
	faults      source.List
	prefixes    map[string]string
	definitions map[string]*definition
	assumed     map[*dlang.File][]dlang.Assumption
	attributes  attributeTable
	values      map[xacml.Attribute]*valueTable
	// introduced are the bare names that axioms use as classes.
	introduced    map[string]bool
	resolved      map[use]dl.Concept
	shapes        map[use]bool
	propertyNames map[string]source.Position
}

// Resolve reads the statements of a library. The vocabulary must know the policies.
func Resolve(store *dl.Store, vocabulary *encode.Vocabulary, o *ontology.Ontology, library *dlang.Library) (*Scope, error) {
	s := &Scope{
		store: store, vocabulary: vocabulary, ontology: o, names: link.NewNames(store, o), library: library,
		prefixes: map[string]string{}, definitions: map[string]*definition{}, values: map[xacml.Attribute]*valueTable{},
		assumed: map[*dlang.File][]dlang.Assumption{}, introduced: map[string]bool{}, resolved: map[use]dl.Concept{}, shapes: map[use]bool{}, propertyNames: map[string]source.Position{},
	}
	s.indexAttributes()
	for _, pass := range []func(){
		s.declarePrefixes, s.declareDefinitions, s.recogniseInclusions, s.declareNames, s.declareAttributes, s.readStatements, s.checkUnused,
	} {
		for _, s.file = range library.Files {
			pass()
		}
	}
	return s, s.takeFaults()
}

// Concept reads text that is one concept about a request. Faults are placed in a file called name.
func (s *Scope) Concept(name, text string) (dl.Concept, error) {
	s.file = &dlang.File{File: &source.File{Name: name, Text: text}}
	e, err := dlang.ParseConcept(s.file.File)
	if err != nil {
		return dl.Bottom, err
	}
	return s.request(e), s.takeFaults()
}

func (s *Scope) takeFaults() error {
	err := s.faults.Err()
	s.faults = nil
	return err
}

func (s *Scope) errorf(offset int, format string, args ...any) {
	s.faults = append(s.faults, s.file.Errorf(offset, format, args...))
}

func (s *Scope) warnf(offset int, format string, args ...any) {
	if w := s.file.Errorf(offset, format, args...); !slices.Contains(s.Warnings, w) {
		s.Warnings = append(s.Warnings, w)
	}
}

func (s *Scope) readStatements() {
	s.Warnings = append(s.Warnings, s.file.Warnings...)
	for _, a := range s.assumed[s.file] {
		s.Assumptions = append(s.Assumptions, s.assumption(a))
	}
	for _, p := range s.file.Properties {
		if earlier, taken := s.propertyNames[p.Name.Text]; taken {
			s.errorf(p.Name.Offset, "there is already a property %s, at %s", p.Name, earlier)
		}
		s.Properties = append(s.Properties, s.property(p))
	}
}

// text returns a statement on one line, without its comments.
func (s *Scope) text(span dlang.Span) string {
	return strings.Join(dlang.Lines(s.file.Text[span.Offset:span.Limit]), " ")
}

func (s *Scope) property(p dlang.Property) Property {
	prop := Property{
		Name: p.Name.Text, Position: s.file.Position(p.Offset), Text: s.text(p.Span), Mode: p.Mode,
		Clause: s.clause(p.Clause), To: p.To,
	}
	s.propertyNames[prop.Name] = prop.Position
	if p.Together != nil {
		prop.Together = new(s.clause(*p.Together))
	}
	for _, name := range p.Same {
		if a, ok := s.attribute(name); a.Issuer != "" {
			s.errorf(name.Offset, "two requests share an attribute with all its issuers, so name it without one")
		} else if ok {
			prop.Same = append(prop.Same, a)
		}
	}
	return prop
}

func (s *Scope) clause(c dlang.Clause) Clause {
	if c.When == nil {
		return Clause{Decisions: c.Decisions}
	}
	return Clause{Decisions: c.Decisions, When: s.request(c.When)}
}

func (s *Scope) assumption(a dlang.Assumption) Assumption {
	result := Assumption{Position: s.file.Position(a.Offset), Text: s.text(a.Span)}
	axiom := dl.Axiom{Position: result.Position}
	if a.Roles != nil {
		if axiom.Kind, axiom.Roles = dl.SubRole, s.inclusion(a.Roles[0], a.Roles[1]); a.Kind == dlang.Equivalent {
			axiom.Kind = dl.EquivalentRoles
		}
		result.Axioms = []dl.Axiom{axiom}
		return result
	}
	aboutRequests := !slices.ContainsFunc(a.Concepts, func(e *dlang.Expr) bool { return !s.aboutRequest(e) })
	switch a.Kind {
	case dlang.Fact:
		result.Fact = s.request(a.Concepts[0])
		return result
	case dlang.Disjoint:
		if slices.ContainsFunc(a.Concepts, s.aboutRequest) {
			result.Fact = s.atMostOne(each(a.Concepts, s.request))
			return result
		}
		axiom.Kind = dl.DisjointClasses
	case dlang.Equivalent:
		axiom.Kind = dl.EquivalentClasses
	case dlang.SubClass, dlang.SubProperty:
	}
	if aboutRequests {
		sides := each(a.Concepts, s.request)
		if result.Fact = s.store.Implies(sides[0], sides[1]); a.Kind == dlang.Equivalent {
			result.Fact = s.store.Iff(sides[0], sides[1])
		}
	}
	before := len(s.faults)
	axiom.Concepts = each(a.Concepts, s.class)
	if aboutRequests && len(s.faults) > before {
		// It has a test that OWL lacks, so it is assumed of requests alone.
		s.faults = s.faults[:before]
		clear(s.resolved)
		return result
	}
	result.Axioms = []dl.Axiom{axiom}
	return result
}

func (s *Scope) atMostOne(concepts []dl.Concept) dl.Concept {
	var clashes []dl.Concept
	some := dl.Bottom
	for _, c := range concepts {
		clashes, some = append(clashes, s.store.And(some, c)), s.store.Or(some, c)
	}
	return s.store.Or(clashes...).Not()
}

func each(exprs []*dlang.Expr, resolve func(*dlang.Expr) dl.Concept) []dl.Concept {
	concepts := make([]dl.Concept, len(exprs))
	for i, e := range exprs {
		concepts[i] = resolve(e)
	}
	return concepts
}
