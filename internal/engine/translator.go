package engine

import (
	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Translator is the vocabulary's, with tests that see implied values too.
type Translator struct {
	vocabulary *encode.Vocabulary
	link       *link.Link
}

// Translator returns the translator for the parts of the world's policies.
func (w *World) Translator() Translator { return Translator{w.Vocabulary, w.Link} }

func (t Translator) flat(truth ddl.Truth) ddl.Truth {
	return ddl.Truth{True: t.link.Flat(truth.True), False: t.link.Flat(truth.False)}
}

// Target translates a target.
func (t Translator) Target(target xacml.Target, s xacml.Standard) ddl.Truth {
	return t.flat(t.vocabulary.Target(target, s))
}

// Match translates a Match.
func (t Translator) Match(m *xacml.Match) ddl.Truth { return t.flat(t.vocabulary.Match(m)) }

// Condition translates a Boolean expression.
func (t Translator) Condition(e *xacml.Expr) ddl.Truth { return t.flat(t.vocabulary.Condition(e)) }

// Failure returns where an element's obligations or advice for a decision are Indeterminate.
func (t Translator) Failure(e *xacml.Element, on xacml.Decision) dl.Concept {
	return t.link.Flat(t.vocabulary.Failure(e, on))
}

// Background returns what the standard makes true of every request.
func (t Translator) Background() dl.Concept { return t.link.Flat(t.vocabulary.Background()) }
