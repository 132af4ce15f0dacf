// Package kbtest tests reasoners. It makes random knowledge bases, checks
// interpretations against the semantics, and searches for small models. It
// shares no code with the completion graph.
package kbtest

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
)

// A feature is a constructor that only some knowledge bases have. With few
// constructors and few names in each, they meet more often.
type feature uint

const (
	disjunctions feature = 1 << iota
	inverses
	numbers
	nominals
	loops
	hierarchies
	chains
	disjointRoles
	data
	keys
	topRole
)

const maxIndividuals = 3

func individualName(i int) string { return fmt.Sprint("i", i) }

// A Generator makes concepts and axioms over a few names.
type Generator struct {
	Store   *dl.Store
	Classes []dl.Concept

	random           *rand.Rand
	features         feature
	roles, dataRoles []dl.Role
	individuals      []dl.Concept
}

// NewGenerator returns a generator whose output depends only on the seed.
func NewGenerator(seed uint64) *Generator {
	g := &Generator{Store: dl.NewStore(), random: rand.New(rand.NewPCG(seed, 1))}
	often := (disjunctions | inverses | numbers | nominals) & feature(g.random.Uint64())
	seldom := (topRole | data) & feature(g.random.Uint64())
	g.features = (feature(g.random.Uint64()) | often) &^ seldom
	for i := range 2 + g.random.IntN(4) {
		g.Classes = append(g.Classes, g.Store.Class(fmt.Sprint("C", i)))
	}
	for i := range 1 + g.random.IntN(4) {
		g.roles = append(g.roles, g.Store.ObjectRole(fmt.Sprint("r", i)))
	}
	for i := range 1 + g.random.IntN(2) {
		g.dataRoles = append(g.dataRoles, g.Store.DataRole(fmt.Sprint("d", i)))
	}
	for i := range 1 + g.random.IntN(maxIndividuals) {
		g.individuals = append(g.individuals, g.Store.Nominal(g.Store.Individual(individualName(i))))
	}
	return g
}

func pick[T any](g *Generator, items []T) T { return items[g.random.IntN(len(items))] }

// uses reports, once in n times, that the knowledge base has the feature.
func (g *Generator) uses(f feature, n int) bool { return g.features&f != 0 && g.random.IntN(n) == 0 }

func (g *Generator) signed(c dl.Concept) dl.Concept {
	if g.random.IntN(3) == 0 {
		return c.Not()
	}
	return c
}

func (g *Generator) role() dl.Role {
	switch {
	case g.uses(topRole, 25):
		return dl.TopRole
	case g.uses(inverses, 3):
		return pick(g, g.roles).Inverse()
	}
	return pick(g, g.roles)
}

func (g *Generator) number() int {
	if g.uses(numbers, 2) {
		return pick(g, []int{2, 2, 2, 3, 3, 4})
	}
	return 1
}

// Concept returns a concept that nests no deeper than depth.
func (g *Generator) Concept(depth int) dl.Concept {
	s := g.Store
	switch roll := g.random.IntN(10); {
	case depth == 0 || roll < 2:
		return g.leaf()
	case roll < 5:
		if g.uses(disjunctions, 2) {
			return s.Or(g.Concept(depth-1), g.Concept(depth-1))
		}
		return s.And(g.Concept(depth-1), g.Concept(depth-1))
	case roll < 8:
		return s.AtLeast(g.number(), g.role(), g.Concept(depth-1))
	}
	return s.AtLeast(g.number(), g.role(), g.Concept(depth-1)).Not()
}

func (g *Generator) leaf() dl.Concept {
	switch {
	case g.uses(nominals, 5):
		return g.signed(pick(g, g.individuals))
	case g.uses(loops, 8):
		return g.signed(g.Store.Self(g.role()))
	case g.uses(data, 3):
		return g.signed(g.Store.AtLeast(g.number(), pick(g, g.dataRoles), g.dataRange(1)))
	case g.random.IntN(6) == 0:
		return dl.Top
	}
	return g.signed(pick(g, g.Classes))
}

func (g *Generator) dataRange(depth int) dl.Concept {
	s, bound := g.Store, integer(g.random.IntN(3))
	switch roll := g.random.IntN(8); {
	case roll == 0:
		return dl.Top
	case roll == 1:
		return g.signed(s.Datatype(dl.Datatype{IRI: xsd + "boolean"}))
	case roll < 4:
		return g.signed(s.Datatype(dl.Datatype{IRI: xsd + "integer", Facets: []dl.Facet{
			{IRI: xsd + "minInclusive", Value: integer(g.random.IntN(2))}, {IRI: xsd + "maxInclusive", Value: bound},
		}}))
	case roll == 4 && depth > 0:
		return s.Or(g.dataRange(depth-1), g.dataRange(depth-1))
	}
	return g.signed(s.Literal(bound))
}

func integer(n int) dl.Literal {
	return dl.Literal{Lexical: strconv.Itoa(n), Datatype: xsd + "integer"}
}

// Describe writes out a question for a failure message.
func Describe(s *dl.Store, axioms []dl.Axiom, concepts ...dl.Concept) string {
	var text strings.Builder
	for _, a := range axioms {
		fmt.Fprintln(&text, s.FormatAxiom(a))
	}
	for _, c := range concepts {
		fmt.Fprintln(&text, "?", s.Format(c))
	}
	return text.String()
}
