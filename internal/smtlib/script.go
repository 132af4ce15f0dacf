package smtlib

// The text of the script. Names are generated, and users' text stands only in
// comments and strings, on one line.

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/bags"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// maxCount is the greatest number that is written exactly. It takes as many variables for each cell.
const maxCount = 64

const preamble = `; Each question echoes a claim, and is sat if the claim is true. If a variable is
; marked uninterpreted, unsat still refutes the claim, but sat may not prove it.
(set-logic QF_FD)
(declare-const g0 Bool)(assert g0)
`

type script struct {
	*engine.World
	questions []question
	text      []byte
	warnings  []source.Diagnostic

	used    []bool         // by concept index
	aliases map[int]string // the leaves that are one variable
	vague   int            // how many leaves are uninterpreted
}

func newScript(w *engine.World, questions []question) *script {
	s := &script{World: w, questions: questions, text: []byte(preamble), used: make([]bool, w.Store.Len()), aliases: map[int]string{}}
	s.used[w.Background.Index()] = true
	for _, q := range questions {
		s.used[q.concept.Index()] = true
	}
	for i := len(s.used) - 1; i > 0; i-- {
		if c := concept(i); s.used[i] && w.Store.Kind(c) == dl.KindAnd {
			for _, operand := range w.Store.Operands(c) {
				s.used[operand.Index()] = true
			}
		}
	}
	return s
}

func concept(index int) dl.Concept { return dl.Concept(index << 1) }

func (s *script) printf(format string, args ...any) { s.text = fmt.Appendf(s.text, format, args...) }

func (s *script) literal(c dl.Concept) string {
	name, aliased := s.aliases[c.Index()]
	if !aliased {
		name = "g" + strconv.Itoa(c.Index())
	}
	if c.Negated() {
		return "(not " + name + ")"
	}
	return name
}

func (s *script) define(c dl.Concept, operator string, operands []string) {
	s.printf("(declare-const %[1]s Bool)(assert (= %[1]s (%s %s)))\n", s.literal(c), operator, strings.Join(operands, " "))
}

func (s *script) write(ctx context.Context) {
	var gates []dl.Concept
	restrictions := map[dl.Role][]dl.Concept{}
	for i := 1; i < len(s.used); i++ {
		switch c := concept(i); {
		case !s.used[i]:
		case s.Store.Kind(c) == dl.KindAnd:
			gates = append(gates, c)
		case s.countsValues(c):
			_, role, _ := s.Store.Restriction(c)
			restrictions[role] = append(restrictions[role], c)
		default:
			s.uninterpreted(c)
		}
	}
	theory := bags.New(s.Store)
	for _, role := range slices.Sorted(maps.Keys(restrictions)) {
		s.attribute(ctx, theory, role, restrictions[role])
	}
	for _, gate := range gates {
		var operands []string
		for _, operand := range s.Store.Operands(gate) {
			operands = append(operands, s.literal(operand))
		}
		s.define(gate, "and", operands)
	}
	s.printf("(assert %s)\n", s.literal(s.Background))
	for _, q := range s.questions {
		s.printf("(echo \"%s\")(check-sat-assuming (%s))\n", quotable(q.claim), s.literal(q.concept))
	}
	if s.vague > 0 {
		s.warnings = append(s.warnings, source.Errorf(s.Policies[0].Root.Position,
			"%d of the script's tests are marked uninterpreted, so unsat is a proof but sat may not be", s.vague))
	}
}

// quotable returns text for a string literal. Z3 takes a backslash before a quote for an escape.
func quotable(text string) string {
	return strings.NewReplacer(`"`, `""`, `\`, `\u{5c}`).Replace(source.Printable(text))
}

func (s *script) countsValues(leaf dl.Concept) bool {
	if s.Store.Kind(leaf) != dl.KindAtLeast {
		return false
	}
	n, role, _ := s.Store.Restriction(leaf)
	return n <= maxCount && s.Store.RoleKind(role) == dl.AttributeRole
}

func (s *script) uninterpreted(leaf dl.Concept) {
	s.printf("(declare-const %s Bool)\n", s.literal(leaf))
	s.mark(leaf)
}

func (s *script) mark(leaf dl.Concept) {
	s.vague++
	what := s.Store.Format(leaf)
	if term, ok := s.Vocabulary.Term(leaf); ok {
		what = fmt.Sprintf("%s at %s", term.Function, term.Position)
	}
	s.printf("; %s is uninterpreted: %s\n", s.literal(leaf), source.Printable(what))
}

// attribute writes a role's variables, and its restrictions in terms of them. The
// variable vR_C_K says that role R has at least K values in cell C.
func (s *script) attribute(ctx context.Context, theory *bags.Theory, role dl.Role, leaves []dl.Concept) {
	most, fillers := 0, []dl.Concept(nil)
	for _, leaf := range leaves {
		n, _, filler := s.Store.Restriction(leaf)
		most, fillers = max(most, n), append(fillers, filler)
	}
	p := newPartition(ctx, s.Store, theory, role, fillers)
	variable := func(cell, k int) string { return fmt.Sprintf("v%d_%d_%d", role, cell, k) }
	s.printf("; %s\n", source.Printable(s.Store.RoleName(role)))
	for i, c := range p.cells {
		s.printf("(declare-const %s Bool) ; a value such as %q\n", variable(i, 1), c.example.Text)
		for k := 2; k <= most; k++ {
			s.printf("(declare-const %[1]s Bool)(assert (=> %[1]s %s))\n", variable(i, k), variable(i, k-1))
		}
	}
	for _, leaf := range leaves {
		n, _, filler := s.Store.Restriction(leaf)
		cells, ok := p.within(filler)
		if !ok {
			s.uninterpreted(leaf)
			continue
		}
		var counted []string
		for _, cell := range cells {
			for k := range n {
				counted = append(counted, variable(cell, k+1))
			}
		}
		switch {
		case len(counted) == 1:
			s.aliases[leaf.Index()] = counted[0]
		case len(counted) == 0:
			s.define(leaf, "not", []string{"true"})
		case n == 1:
			s.define(leaf, "or", counted)
		default:
			s.define(leaf, fmt.Sprintf("(_ at-least %d)", n), counted)
		}
		if _, isTerm := s.Vocabulary.Term(leaf); isTerm {
			s.mark(leaf)
		}
	}
}
