package dl_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/xacml-reasoner/reasoner/dl"
)

func TestFormat(t *testing.T) {
	s := dl.NewStore()
	a, b, r, age := s.Class("urn:x#A"), s.Class("http://x/B"), s.ObjectRole("urn:x#r"), s.DataRole("urn:x#age")
	i, j := s.Nominal(s.Individual("urn:x#i")), s.Nominal(s.Individual("urn:x#j"))
	adult := dl.Datatype{IRI: "x#integer", Facets: []dl.Facet{{IRI: "x#minInclusive", Value: dl.Literal{Lexical: "18", Datatype: "x#integer"}}}}
	for want, c := range map[string]dl.Concept{
		"A or (not B)":             s.Or(a, b.Not()),
		"inverse r only (A and B)": s.Only(r.Inverse(), s.And(a, b)),
		"r max 2":                  s.AtMost(2, r, dl.Top),
		"r min 3 {i, j}":           s.AtLeast(3, r, s.Or(i, j)),
		"r value i":                s.Some(r, i),
		"not (r Self)":             s.Self(r).Not(),
		"age some integer[>= 18]":  s.Some(age, s.Datatype(adult)),
		`age value "old"@en`:       s.Some(age, s.Literal(dl.Literal{Lexical: "old", Language: "en"})),
	} {
		assert.Equal(t, want, s.Format(c))
	}
}

func TestFormatCutsSharedConceptsShort(t *testing.T) {
	s := dl.NewStore()
	c, r := s.Class("A"), s.ObjectRole("r")
	for range 100 {
		c = s.And(s.Some(r, c), s.Only(r, c))
	}
	text := s.Format(c)
	assert.True(t, strings.HasSuffix(text, "…"))
	assert.Less(t, len(text), 5000)
}

func TestFormatAxiom(t *testing.T) {
	s := dl.NewStore()
	a, r, q := s.Class("A"), s.ObjectRole("r"), s.ObjectRole("q")
	i, j := s.Nominal(s.Individual("i")), s.Nominal(s.Individual("j"))
	for want, axiom := range map[string]dl.Axiom{
		"r Domain A":            {Concepts: []dl.Concept{s.Some(r, dl.Top), a}},
		"r Range A":             {Concepts: []dl.Concept{dl.Top, s.Only(r, a)}},
		"InverseFunctional: r":  {Concepts: []dl.Concept{dl.Top, s.AtMost(1, r.Inverse(), dl.Top)}},
		"i r j":                 {Concepts: []dl.Concept{i, s.Some(r, j)}},
		"i Type A":              {Concepts: []dl.Concept{i, a}},
		"i DifferentFrom j":     {Kind: dl.DisjointClasses, Concepts: []dl.Concept{i, j}},
		"Transitive: r":         {Kind: dl.SubRole, Roles: []dl.Role{r, r, r}},
		"r o q SubPropertyOf r": {Kind: dl.SubRole, Roles: []dl.Role{r, q, r}},
		"Asymmetric: r":         {Kind: dl.DisjointRoles, Roles: []dl.Role{r, r.Inverse()}},
		"A HasKey r, q":         {Kind: dl.HasKey, Concepts: []dl.Concept{a}, Roles: []dl.Role{r, q}},
	} {
		assert.Equal(t, want, s.FormatAxiom(axiom))
	}
}
