package dlang

// Concepts, in OWL's Manchester syntax and in the symbols of description logic.
// From weakest to tightest: implies, or, and, not, restrictions.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/scan"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

var (
	restrictionWords = []string{"some", "only", "min", "max", "exactly", "in", "matches", "value"}
	// followWords can follow a concept, and so cannot start one.
	followWords = []string{"and", "or", "implies", "subclassof", "equivalentto", "together", "for"}
)

func isKeyword(word string) bool {
	return slices.Contains(followWords, word) || word == "not" || word == "inverse" || word == "matches"
}

func comparisonOf(t scan.Token) (_ Comparison, ok bool) {
	switch {
	case t.Is("<"):
		return Less, true
	case t.Is("<="), t.Is("≤"):
		return LessOrEqual, true
	case t.Is(">"):
		return Greater, true
	case t.Is(">="), t.Is("≥"):
		return GreaterOrEqual, true
	}
	return Matches, t.Is("matches")
}

// startsRestriction tells whether t makes the name before it an attribute.
func startsRestriction(t scan.Token) bool {
	_, compares := comparisonOf(t)
	return compares || t.Is("=") || t.Is("!=") || t.Is("≠") || slices.ContainsFunc(restrictionWords, t.Is)
}

func not(e *Expr) *Expr { return &Expr{Op: OpNot, Offset: e.Offset, Args: []*Expr{e}} }

func atLeast(n int, role Role, filler *Expr) *Expr {
	return &Expr{Op: OpAtLeast, Offset: role.Offset, Count: n, Role: role, Args: []*Expr{filler}}
}

// concept reads a concept, or with inFiller what an attribute's values may be.
func (p *parser) concept(inFiller bool) *Expr {
	defer p.Nest()()
	conjunction := func() *Expr { return p.junction(OpAnd, func() *Expr { return p.unary(inFiller) }, "and", "⊓") }
	e := p.junction(OpOr, conjunction, "or", "⊔")
	if p.Accept("implies") {
		return &Expr{Op: OpOr, Offset: e.Offset, Args: []*Expr{not(e), p.concept(inFiller)}}
	}
	return e
}

func (p *parser) junction(op Op, operand func() *Expr, words ...string) *Expr {
	e := &Expr{Op: op, Offset: p.Peek().Offset, Args: []*Expr{operand()}}
	for p.Accept(words...) {
		e.Args = append(e.Args, operand())
	}
	if len(e.Args) == 1 {
		return e.Args[0]
	}
	return e
}

func (p *parser) unary(inFiller bool) *Expr {
	defer p.Nest()()
	t := p.Peek()
	comparison, compares := comparisonOf(t)
	switch {
	case p.Accept("not", "¬"):
		return not(p.unary(inFiller))
	case p.Accept("⊤"):
		return &Expr{Op: OpTop, Offset: t.Offset}
	case p.Accept("⊥"):
		return &Expr{Op: OpBottom, Offset: t.Offset}
	case p.Accept("("):
		e := p.concept(inFiller)
		p.Expect(")")
		return e
	case p.At("{"):
		return p.values()
	case p.At("∃", "∀"):
		return p.quantified()
	case compares && comparison != Matches && (!inFiller || p.countsNext()):
		p.Next()
		return p.counted(comparison)
	case compares && inFiller:
		p.Next()
		return p.compared(comparison)
	case p.At(followWords...) && !startsRestriction(p.Ahead(1)):
		p.Expected("a concept")
	case startsRestriction(p.afterRole()):
		return p.restriction(p.role())
	}
	name := p.name("a concept")
	if p.At("[") {
		p.Failf(t, "values are read in the attribute's datatype, so write the bounds alone, as in: age some (>= 18 and < 65)")
	}
	if next := p.Peek(); next.Kind == scan.Word && !p.At(followWords...) && source.IsNear(next.Text, restrictionWords) {
		p.Failf(next, "unknown word %s%s", next, source.Suggest(next.Text, restrictionWords))
	}
	return &Expr{Op: OpName, Offset: name.Offset, Name: name}
}

// countsNext tells "≥2 action" from the filler "≥2".
func (p *parser) countsNext() bool {
	after := 1 + p.nameLength(1)
	return p.nameLength(after) > 0 && !slices.ContainsFunc(followWords, p.Ahead(after).Is)
}

// restriction reads what follows an attribute.
func (p *parser) restriction(role Role) *Expr {
	t := p.Next()
	if comparison, ok := comparisonOf(t); ok {
		return atLeast(1, role, p.compared(comparison))
	}
	switch t.Text {
	case "=", "value":
		return atLeast(1, role, p.value())
	case "!=", "≠":
		p.Failf(t, `an attribute can have several values, so write "not %[1]s = …" (none is) or "%[1]s some not …" (one is not)`, role.Name)
	case "in":
		return atLeast(1, role, p.values())
	case "some":
		return atLeast(1, role, p.unary(true))
	case "only":
		return not(atLeast(1, role, not(p.unary(true))))
	}
	n, filler := p.number(), &Expr{Op: OpTop}
	if p.startsFiller() {
		filler = p.unary(true)
	}
	switch least, most := atLeast(n, role, filler), not(atLeast(n+1, role, filler)); t.Text {
	case "min":
		return least
	case "max":
		return most
	default:
		return &Expr{Op: OpAnd, Offset: role.Offset, Args: []*Expr{least, most}}
	}
}

func (p *parser) startsFiller() bool {
	_, compares := comparisonOf(p.Peek())
	return compares || p.At("(", "{", "¬", "∃", "∀", "⊤", "⊥") ||
		p.nameLength(0) > 0 && !p.At(followWords...) && !p.At(statementWords...)
}

func (p *parser) quantified() *Expr {
	every := p.Next().Is("∀")
	role, filler := p.symbolRole(), &Expr{Op: OpTop}
	if every || p.At(".") {
		p.Expect(".")
		filler = p.unary(true)
	}
	if every {
		return not(atLeast(1, role, not(filler)))
	}
	return atLeast(1, role, filler)
}

// counted reads the rest of "≥2 action" or "≤1 role.Manager".
func (p *parser) counted(comparison Comparison) *Expr {
	n := p.number()
	role, filler := p.symbolRole(), &Expr{Op: OpTop}
	if p.Accept(".") {
		filler = p.unary(true)
	}
	if comparison == Greater || comparison == LessOrEqual {
		n++
	}
	if comparison == Less || comparison == LessOrEqual {
		return not(atLeast(n, role, filler))
	}
	return atLeast(n, role, filler)
}

func (p *parser) number() int {
	t := p.Peek()
	if t.Kind != scan.Word || strings.Trim(t.Text, "0123456789") != "" {
		p.Expected("a count")
	}
	n, err := strconv.Atoi(t.Text)
	if err != nil || n >= dl.MaxNumber {
		p.Failf(t, "this count is past the limit of %d", dl.MaxNumber-1)
	}
	p.Next()
	return n
}

func (p *parser) compared(comparison Comparison) *Expr {
	e := p.value()
	e.Op, e.Comparison = OpCompare, comparison
	return e
}

func (p *parser) value() *Expr {
	if p.At("and", "or", "not", "implies") {
		p.Failf(p.Peek(), "expected a value, found %s; quote it if it is the value", p.Peek())
	}
	name := p.name("a value")
	return &Expr{Op: OpValue, Offset: name.Offset, Name: name}
}

// values reads a list in braces, which may end with a comma.
func (p *parser) values() *Expr {
	e := &Expr{Op: OpOr, Offset: p.Expect("{").Offset, Args: []*Expr{p.value()}}
	for p.Accept(",") && !p.At("}") {
		e.Args = append(e.Args, p.value())
	}
	if !p.Accept("}") {
		p.Expected(`"," or "}"`)
	}
	return e
}
