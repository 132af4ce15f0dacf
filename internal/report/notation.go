package report

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/link"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A notation writes concepts in the symbols of description logic.
type notation struct {
	world       *engine.World
	uses        map[dl.Concept]int
	names       map[dl.Concept]string
	definitions []string
}

func newNotation(w *engine.World) *notation {
	return &notation{world: w, uses: map[dl.Concept]int{}, names: map[dl.Concept]string{}, definitions: []string{}}
}

func (n *notation) count(c dl.Concept) {
	if n.uses[c.Positive()]++; n.uses[c.Positive()] == 1 && n.world.Store.Kind(c) == dl.KindAnd {
		for _, operand := range n.world.Store.Operands(c) {
			n.count(operand)
		}
	}
}

// maxRepeated is the most leaves that a shared concept has and still needs no name.
const maxRepeated = 3

// shared tells whether c needs a name, which keeps the text linear in the policy.
func (n *notation) shared(c dl.Concept) bool {
	store := n.world.Store
	if n.uses[c.Positive()] < 2 {
		return false
	}
	for i, operand := range store.Operands(c) {
		if i == maxRepeated || store.Kind(operand) == dl.KindAnd {
			return true
		}
	}
	return false
}

func (n *notation) conjuncts(concepts ...dl.Concept) (parts []string) {
	store := n.world.Store
	for _, c := range concepts {
		switch {
		case c == dl.Top:
		case store.Kind(c) == dl.KindAnd && !c.Negated() && !n.shared(c):
			parts = append(parts, n.conjuncts(store.Operands(c)...)...)
		default:
			parts = append(parts, n.concept(c))
		}
	}
	return parts
}

func (n *notation) concept(c dl.Concept) string {
	switch kind := n.world.Store.Kind(c); {
	case c == dl.Bottom:
		return "⊥"
	case kind != dl.KindAnd && c.Negated():
		return "¬" + n.leaf(c.Positive())
	case kind != dl.KindAnd:
		return n.leaf(c)
	case !n.shared(c):
		return "(" + n.junction(c) + ")"
	case n.names[c.Not()] != "":
		return "¬" + n.names[c.Not()]
	case n.names[c] == "":
		body := n.junction(c)
		n.names[c] = "C" + strconv.Itoa(len(n.definitions)+1)
		n.definitions = append(n.definitions, n.names[c]+" ≡ "+body)
	}
	return n.names[c]
}

func (n *notation) junction(c dl.Concept) string {
	operands := n.world.Store.Operands(c)
	if !c.Negated() {
		return strings.Join(n.conjuncts(operands...), " ⊓ ")
	}
	parts := make([]string, len(operands))
	for i, operand := range operands {
		parts[i] = n.concept(operand.Not())
	}
	return strings.Join(parts, " ⊔ ")
}

// leaf writes what the paper has symbols for, and the rest in words between brackets.
func (n *notation) leaf(c dl.Concept) string {
	w := n.world
	words := "[" + source.Printable(cmp.Or(w.Vocabulary.Describe(c), w.Store.Format(c))) + "]"
	if w.Store.Kind(c) != dl.KindAtLeast {
		return words
	}
	count, r, filler := w.Store.Restriction(c)
	a, isAttribute := w.Vocabulary.AttributeOf(r)
	if !isAttribute {
		return words
	}
	name, _ := w.Scope.Name(a)
	if strings.Contains(name, ".") || dlang.Spell(name) != name {
		name = strconv.Quote(name)
	}
	restriction := "∃" + name + "."
	if count > 1 {
		restriction = fmt.Sprintf("≥%d %s.", count, name)
	}
	if filler == dl.Top {
		return restriction + "⊤"
	}
	if w.Store.Kind(filler) != dl.KindTest || !link.IsText(a.DataType) && a.DataType != xacml.Integer {
		return words
	}
	test := w.Store.TestOf(filler)
	symbols, ok := map[dl.Op][2]string{dl.OpEqual: {"", "¬"}, dl.OpLess: {"<", "≥"}, dl.OpLessEqual: {"≤", ">"}}[test.Op]
	if !ok {
		return words
	}
	symbol := symbols[0]
	if filler.Negated() {
		symbol = symbols[1]
	}
	return restriction + symbol + source.Printable(dlang.Spell(test.Arg))
}
