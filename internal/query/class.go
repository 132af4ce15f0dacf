package query

// The class of a query, as a concept about the values that a request gives.

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// conceptFile stands for the file in a message about a Query's Concept.
const conceptFile = "concept"

func classOf(ctx context.Context, w *engine.World, q Query) (dl.Concept, error) {
	var parts []dl.Concept
	for _, name := range slices.Sorted(maps.Keys(q.As)) {
		c, err := exactly(w, name, q.As[name])
		if err != nil {
			return dl.Bottom, err
		}
		parts = append(parts, c)
	}
	text := q.Concept
	if strings.TrimSpace(text) == "" {
		if len(parts) == 0 {
			return dl.Top, nil
		}
		text = "⊤" // the values of As are still to be linked
	}
	c, err := w.Concept(ctx, conceptFile, text)
	return w.Store.And(append(parts, c)...), err
}

func named(w *engine.World, field, name string) (xacml.Attribute, error) {
	a, err := w.Scope.Attribute(name)
	if err != nil {
		return a, fmt.Errorf("%s: %w", field, err)
	}
	return a, nil
}

// exactly returns the requests that give an attribute each of some values once, and no other.
func exactly(w *engine.World, name string, texts []string) (dl.Concept, error) {
	a, err := named(w, "as", name)
	if err != nil {
		return dl.Bottom, err
	}
	s, selection := w.Store, w.Vocabulary.Select(a)
	var has, fillers []dl.Concept
	for _, text := range texts {
		c, err := w.Scope.Concept("as", dlang.Spell(name)+" = "+dlang.Spell(text))
		if err != nil || c == dl.Bottom {
			return dl.Bottom, err
		}
		if _, _, filler := s.Restriction(c); !slices.Contains(has, c) {
			has, fillers = append(has, c), append(fillers, filler)
		}
	}
	noOther := s.Only(selection.Role, s.Implies(selection.Filler, s.Or(fillers...)))
	return s.And(append(has, noOther, s.AtMost(len(has), selection.Role, selection.Filler))...), nil
}
