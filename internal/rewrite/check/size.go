package check

// A measure such as the length of a list: each symbol adds 0 or 1 to the size of
// one of its arguments, or of none. It proves clean([R | L]) → clean(eraseclash(R, L)),
// which is no recursion on a subterm. Only the rules that the measure can see need
// to keep to it: the usable rules under an argument filter, of Giesl, Thiemann,
// Schneider-Kamp and Falke, "Mechanizing and Improving Dependency Pairs".

import (
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
)

// A measured is a symbol. At the root of a pair it has a weight of its own.
type measured struct {
	symbol term.Symbol
	atRoot bool
}

// A weight counts an argument, or none if that is -1.
type weight struct{ argument, plus int }

// A size is a number, plus the size of a variable unless that is None.
type size struct {
	variable term.Term
	plus     int
}

type measure struct {
	*checker
	budget  *budget
	cycle   []pair
	weights map[measured]weight

	// The rest is the outcome of fits.
	missing   *measured
	unchanged []pair
	usable    []term.Symbol
	isUsable  map[term.Symbol]bool
}

func (c *checker) bySize(cycle []pair, b *budget) (rest []pair, argument string) {
	m := &measure{checker: c, budget: b, cycle: cycle, weights: map[measured]weight{}}
	if !m.search() {
		return nil, ""
	}
	return m.unchanged, "recursion on a shorter argument"
}

// search tries each weight for the first symbol that lacks one.
func (m *measure) search() bool {
	if m.fits() {
		return true
	}
	if m.missing == nil {
		return false
	}
	key := *m.missing
	for argument := m.Signature(key.symbol).Arity - 1; argument >= -1; argument-- {
		for plus := range 2 {
			if m.weights[key] = (weight{argument, plus}); m.budget.spend(10) && m.search() {
				return true
			}
		}
	}
	delete(m.weights, key)
	return false
}

// fits reports whether some pair shrinks, and no pair or usable rule grows.
func (m *measure) fits() bool {
	m.missing, m.unchanged, m.usable, m.isUsable = nil, nil, nil, map[term.Symbol]bool{}
	for _, p := range m.cycle {
		drop := m.drop(p.left, p.right, true)
		if drop < 0 {
			return false
		}
		if drop == 0 {
			m.unchanged = append(m.unchanged, p)
		}
	}
	if len(m.unchanged) == len(m.cycle) {
		return false
	}
	for i := 0; i < len(m.usable); i++ { //nolint:intrange // it grows meanwhile
		for _, rule := range m.RulesFor(m.usable[i]) {
			if m.drop(rule.Left, rule.Right, false) < 0 {
				return false
			}
		}
	}
	return true
}

// drop returns by how much right is sure to be smaller, or a negative number.
func (m *measure) drop(left, right term.Term, atRoot bool) int {
	l, ok := m.size(left, atRoot, false)
	if !ok {
		return -1
	}
	r, ok := m.size(right, atRoot, true)
	if !ok || r.variable != term.None && r.variable != l.variable {
		return -1
	}
	return l.plus - r.plus
}

// size gives 0 to constants, and so to the built-in functions that return one.
func (m *measure) size(t term.Term, atRoot, onRight bool) (s size, ok bool) {
	for ; m.budget.spend(1); atRoot = false {
		key := measured{m.Root(t), atRoot}
		switch {
		case m.IsVariable(t):
			return size{t, s.plus}, true
		case key.symbol.IsBuiltIn(), !m.IsCall(t) && len(m.Args(t)) == 0:
			return s, key.symbol != term.Union
		}
		w, chosen := m.weights[key]
		if !chosen {
			m.missing = &key
			return s, false
		}
		if onRight && !atRoot && !m.isUsable[key.symbol] {
			m.usable, m.isUsable[key.symbol] = append(m.usable, key.symbol), true
		}
		if s.plus += w.plus; w.argument < 0 {
			return s, true
		}
		t = m.Args(t)[w.argument]
	}
	return s, false
}
