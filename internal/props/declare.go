package props

// Declarations hold in all the files, wherever they stand.

import (
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

const owlNamespace = "http://www.w3.org/2002/07/owl#"

// A definition is read anew for each kind of place in which it is used.
type definition struct {
	dlang.Definition
	file       *dlang.File
	restricts  bool // it has a restriction of its own
	used, busy bool
}

func (s *Scope) declarePrefixes() {
	for _, p := range s.file.Prefixes {
		s.prefixes[p.Name.Text] = p.Namespace
	}
}

// iri returns the IRI of a name that is not bare or quoted. A file's own prefixes
// come first, then those of the other files, then the ontology's.
func (s *Scope) iri(name dlang.Name) (iri string, ok bool) {
	if name.Form != dlang.Prefixed {
		return name.Text, name.Form == dlang.IRI
	}
	for _, p := range s.file.Prefixes {
		if p.Name.Text == name.Prefix {
			return p.Namespace + name.Text, true
		}
	}
	for _, prefixes := range []map[string]string{s.prefixes, s.ontology.Prefixes, {"owl": owlNamespace}} {
		if namespace, ok := prefixes[name.Prefix]; ok {
			return namespace + name.Text, true
		}
	}
	s.errorf(name.Offset, "unknown prefix %q; declare it with a prefix statement, or write the name in quotes: %q", name.Prefix, name.Whole())
	return name.Whole(), true
}

func (s *Scope) declareDefinitions() {
	for _, d := range s.file.Definitions {
		if earlier := s.definitions[d.Name.Text]; earlier != nil {
			s.errorf(d.Name.Offset, "%s is already defined, at %s", d.Name, earlier.file.Position(earlier.Name.Offset))
			continue
		}
		def := &definition{Definition: d, file: s.file}
		walk(d.Concept, func(e *dlang.Expr) { def.restricts = def.restricts || e.Op == dlang.OpAtLeast })
		s.definitions[d.Name.Text] = def
		if d.Concept.Op == dlang.OpName {
			if iri, ok := s.iri(d.Concept.Name); ok {
				s.names.Classes.Alias(d.Name.Text, s.store.Class(iri))
			}
		}
	}
}

// declareNames makes known the classes and the properties that axioms bring in.
func (s *Scope) declareNames() {
	for _, a := range s.assumed[s.file] {
		if a.Kind == dlang.Fact {
			continue
		}
		for _, r := range a.Roles {
			s.declareProperty(r.Name)
		}
		for _, c := range a.Concepts {
			walk(c, func(e *dlang.Expr) {
				switch e.Op {
				case dlang.OpAtLeast:
					s.declareProperty(e.Role.Name)
				case dlang.OpName:
					s.declareClass(e.Name, a.Kind != dlang.Disjoint)
				default:
				}
			})
		}
	}
}

func (s *Scope) declareClass(name dlang.Name, introduces bool) {
	iri, ok := s.iri(name)
	if !ok {
		s.introduced[name.Text] = s.introduced[name.Text] || introduces
		return
	}
	if _, known := s.names.Classes.Exact(iri); !known && !isBuiltIn(iri) {
		s.warnIfNew(name, "class", dl.LocalName(iri), s.names.Classes.LocalNames)
		s.names.Classes.Add(iri, s.store.Class(iri))
	}
}

func (s *Scope) declareProperty(name dlang.Name) {
	if iri, ok := s.iri(name); ok && len(s.attributes.byID[iri]) == 0 {
		if _, known := s.names.Properties.Exact(iri); !known {
			s.warnIfNew(name, "property", dl.LocalName(iri), s.names.Properties.LocalNames)
			s.names.Properties.Add(iri, s.store.ObjectRole(iri))
		}
	}
}

// warnIfNew warns of an IRI that a loaded ontology lacks. With none loaded, axioms bring in all names.
func (s *Scope) warnIfNew(name dlang.Name, kind, local string, known func() []string) {
	if len(s.ontology.Files) > 0 {
		s.warnf(name.Offset, "the ontology has no %s %s%s", kind, name, source.Suggest(local, known()))
	}
}

// walk visits each part of e once.
func walk(e *dlang.Expr, visit func(*dlang.Expr)) {
	seen := map[*dlang.Expr]bool{}
	var descend func(*dlang.Expr)
	descend = func(e *dlang.Expr) {
		if !seen[e] {
			seen[e] = true
			visit(e)
			for _, arg := range e.Args {
				descend(arg)
			}
		}
	}
	descend(e)
}

// expand calls read on the concept of a definition, unless that is being read.
func expand[T any](s *Scope, use dlang.Name, read func(*dlang.Expr) T) (result T) {
	d, file := s.definitions[use.Text], s.file
	if d.busy {
		s.errorf(use.Offset, "%s is defined in terms of itself", use)
		return result
	}
	d.used, d.busy, s.file = true, true, d.file
	result = read(d.Concept)
	d.busy, s.file = false, file
	return result
}

// defined tells whether a name is that of a definition.
func (s *Scope) defined(name dlang.Name) bool {
	return (name.Form == dlang.Bare || name.Form == dlang.Quoted) && s.definitions[name.Text] != nil
}

func (s *Scope) definedNames() []string { return slices.Sorted(maps.Keys(s.definitions)) }

// checkUnused finds the faults in the definitions that nothing uses.
func (s *Scope) checkUnused() {
	for _, d := range s.file.Definitions {
		if def := s.definitions[d.Name.Text]; !def.used {
			if expand(s, d.Name, s.aboutRequest) {
				expand(s, d.Name, s.request)
			} else {
				expand(s, d.Name, s.class)
			}
		}
	}
}
