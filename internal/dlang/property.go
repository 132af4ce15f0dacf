package dlang

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/scan"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

var (
	modeWords = []string{Never: "never", Always: "always", Sometimes: "sometimes"}
	// decisionWords are indexed by xacml.Decision.
	decisionWords = []string{"NotApplicable", "Permit", "Deny", "Indeterminate"}
)

func (p *parser) property() Property {
	prop := Property{Span: p.span, Name: p.plainName("the name of the property")}
	p.Expect(":")
	mode := slices.IndexFunc(modeWords, p.Peek().Is)
	if mode < 0 || startsRestriction(p.Ahead(1)) {
		prop.Clause = p.mapping()
		return prop
	}
	p.Next()
	if prop.Mode = Mode(mode); prop.Mode == Never && p.Accept("changes") {
		prop.Mode, prop.Decisions, prop.To = NeverChanges, p.decisionsAfter("from"), p.decisionsAfter("to")
		prop.When = p.when()
		return prop
	}
	prop.Clause = Clause{Decisions: p.decisions(), When: p.when()}
	if t := p.Peek(); p.Accept("together") {
		if prop.Mode == Always {
			p.Failf(t, `"together with" goes with never or sometimes`)
		}
		p.Expect("with")
		prop.Together = &Clause{Decisions: p.decisions(), When: p.when()}
		prop.Same = p.same()
	}
	return prop
}

// mapping reads the paper's form, "C ↦ Deny".
func (p *parser) mapping() Clause {
	if t := p.Peek(); t.Kind == scan.Word && slices.ContainsFunc(decisionWords, p.Ahead(1).Is) || p.Ahead(1).Is("changes") {
		p.Failf(t, "expected never, always or sometimes, found %s%s", t, source.Suggest(t.Text, modeWords))
	}
	when := p.concept(false)
	if !p.Accept("↦", "⟼", "->") {
		p.Failf(p.Peek(), `expected "->" and a decision, found %s; or start the property with never, always or sometimes`, p.Peek())
	}
	switch {
	case p.Accept("Deny"):
		return Clause{Decisions: []xacml.Decision{xacml.Permit}, When: when}
	case !p.Accept("Permit"):
		p.Expected("Permit or Deny")
	}
	return Clause{Decisions: []xacml.Decision{xacml.Deny}, When: when}
}

func (p *parser) decisions() (decisions []xacml.Decision) {
	for more := true; more; more = p.Accept("or") {
		t := p.Take(scan.Word, "a decision")
		d := slices.Index(decisionWords, t.Text)
		if d < 0 {
			p.Failf(t, "unknown decision %s%s", t, source.Suggest(t.Text, decisionWords))
		}
		decisions = append(decisions, xacml.Decision(d))
	}
	return decisions
}

// decisionsAfter returns all four if the word is not there.
func (p *parser) decisionsAfter(word string) []xacml.Decision {
	if p.Accept(word) {
		return p.decisions()
	}
	return []xacml.Decision{xacml.Permit, xacml.Deny, xacml.NotApplicable, xacml.Indeterminate}
}

func (p *parser) when() *Expr {
	if p.Accept("when") {
		return p.concept(false)
	}
	if p.Peek().Kind != scan.End && !p.At("together", "for") && !p.At(statementWords...) {
		p.Expected(`"when" or the end of the property`)
	}
	return nil
}

func (p *parser) same() (names []Name) {
	if !p.Accept("for") {
		return nil
	}
	p.Expect("the")
	p.Expect("same")
	for more := true; more; more = p.Accept(",", "and") {
		names = append(names, p.name("an attribute"))
	}
	return names
}
