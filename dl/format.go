package dl

import (
	"fmt"
	"strconv"
	"strings"
)

// maxFormatted is where the text of a concept is cut short: parts that are
// shared make it exponentially longer than the concept.
const maxFormatted = 4000

// LocalName returns what follows the last '#' or '/' of an IRI, or the whole
// of it if that leaves nothing.
func LocalName(iri string) string {
	if local := iri[strings.LastIndexAny(iri, "#/")+1:]; local != "" {
		return local
	}
	return iri
}

// Format returns c in Manchester syntax, with local names, for people to read.
func (s *Store) Format(c Concept) string {
	f := formatter{store: s}
	f.concept(c, false)
	if f.Len() > maxFormatted {
		f.WriteString("…")
	}
	return f.String()
}

// FormatRole returns r as Format writes it.
func (s *Store) FormatRole(r Role) string {
	if r.Inverted() {
		return "inverse " + LocalName(s.RoleName(r))
	}
	return LocalName(s.RoleName(r))
}

type formatter struct {
	strings.Builder
	store *Store
}

// concept writes c. If it is nested, all but a name or a set goes in brackets.
func (f *formatter) concept(c Concept, nested bool) {
	if f.Len() > maxFormatted {
		return
	}
	if text, ok := f.store.formatLeaf(c); ok {
		f.WriteString(text)
		return
	}
	if nested {
		f.WriteByte('(')
		defer f.WriteByte(')')
	}
	switch kind := f.store.Kind(c); {
	case kind == KindAnd:
		f.junction(c)
	case kind == KindAtLeast:
		f.restriction(c)
	case c.Negated():
		f.WriteString("not ")
		f.concept(c.Not(), true)
	case kind == KindSelf:
		_, role, _ := f.store.Restriction(c)
		f.WriteString(f.store.FormatRole(role) + " Self")
	case kind == KindRelation:
		r := f.store.RelationOf(c)
		fmt.Fprintf(f, "%s compared with %s", f.store.FormatRole(r.Left.Role), f.store.FormatRole(r.Right.Role))
	}
}

func (f *formatter) junction(c Concept) {
	word := " and "
	if c.Negated() {
		word = " or "
	}
	for i, operand := range f.store.Operands(c) {
		if i > 0 && f.Len() <= maxFormatted {
			f.WriteString(word)
		}
		f.concept(operand^c&1, true)
	}
}

func (f *formatter) restriction(c Concept) {
	n, role, filler := f.store.Restriction(c)
	f.WriteString(f.store.FormatRole(role))
	switch {
	case n == 1 && !c.Negated():
		if value, ok := f.store.formatValue(filler); ok {
			f.WriteString(" value " + value)
			return
		}
		f.WriteString(" some")
	case n == 1 && filler != Top:
		f.WriteString(" only")
		filler = filler.Not()
	case c.Negated():
		fmt.Fprintf(f, " max %d", n-1)
	default:
		fmt.Fprintf(f, " min %d", n)
	}
	switch {
	case filler != Top:
		f.WriteByte(' ')
		f.concept(filler, true)
	case n > 1 || c.Negated():
	case f.store.RoleKind(role) == ObjectRole:
		f.WriteString(" Thing")
	default:
		f.WriteString(" Literal")
	}
}

// formatLeaf returns the text of a concept that never needs brackets.
func (s *Store) formatLeaf(c Concept) (string, bool) {
	if members, ok := s.formatMembers(c); ok {
		return "{" + strings.Join(members, ", ") + "}", true
	}
	switch kind := s.Kind(c); {
	case c == Top:
		return "Thing", true
	case c == Bottom:
		return "Nothing", true
	case c.Negated():
	case kind == KindClass:
		return LocalName(s.Name(c)), true
	case kind == KindProposition:
		return s.Name(c), true
	case kind == KindDatatype:
		return formatDatatype(s.DatatypeOf(c)), true
	case kind == KindTest:
		test := s.TestOf(c)
		words := [...]string{"=", "<", "<=", "matches", "starts with", "ends with", "contains", "equals in any case", "is tagged"}
		return fmt.Sprintf("[%s %q]", words[test.Op], test.Arg), true
	}
	return "", false
}

// formatMembers returns the members of c, if it is an enumeration.
func (s *Store) formatMembers(c Concept) (members []string, ok bool) {
	if s.Kind(c) != KindAnd || !c.Negated() {
		value, ok := s.formatValue(c)
		return []string{value}, ok
	}
	for _, operand := range s.Operands(c) {
		value, ok := s.formatValue(operand.Not())
		if !ok {
			return nil, false
		}
		members = append(members, value)
	}
	return members, true
}

func (s *Store) formatValue(c Concept) (string, bool) {
	switch kind := s.Kind(c); {
	case c.Negated():
	case kind == KindNominal:
		return LocalName(s.IndividualName(s.IndividualOf(c))), true
	case kind == KindLiteral:
		return formatLiteral(s.LiteralOf(c)), true
	}
	return "", false
}

func formatLiteral(l Literal) string {
	switch datatype := LocalName(l.Datatype); {
	case l.Language != "":
		return strconv.Quote(l.Lexical) + "@" + l.Language
	case datatype == "integer":
		return l.Lexical
	case datatype == "string" || datatype == "":
		return strconv.Quote(l.Lexical)
	default:
		return strconv.Quote(l.Lexical) + "^^" + datatype
	}
}

func formatDatatype(d Datatype) string {
	if len(d.Facets) == 0 {
		return LocalName(d.IRI)
	}
	symbols := map[string]string{"minInclusive": ">=", "minExclusive": ">", "maxInclusive": "<=", "maxExclusive": "<"}
	facets := make([]string, len(d.Facets))
	for i, facet := range d.Facets {
		name := LocalName(facet.IRI)
		if symbol, ok := symbols[name]; ok {
			name = symbol
		}
		facets[i] = name + " " + formatLiteral(facet.Value)
	}
	return LocalName(d.IRI) + "[" + strings.Join(facets, ", ") + "]"
}
