package regions

// The cells of an attribute, found by examples: two values that differ on a range
// split their part of the values in two, until no part has two that differ.
// Many tests on text are cut all at once, by automata.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// An attribute has cells only if it has at most maxRanges fillers of several
// values, and they make at most spareCells more cells than two for each.
const (
	maxRanges  = 256
	spareCells = 64
	// fewRanges is the most that are cut one example at a time, if they are on text.
	fewRanges = 8
)

// A cell has, for each range, its leaf or the complement, as the cell is in it or not.
type cell []dl.Concept

// cells returns the cell of each point, which is nil if the datatype lacks it, and the cells of the other values.
func (a attribute) cells() (named, others []cell, ok bool) {
	s := a.Store
	if len(a.ranges) > maxRanges {
		return nil, nil, false
	}
	var unnamed []dl.Concept
	for _, point := range a.points {
		filler := restrictionOf(s, point).filler
		c, ok := a.cellOf(dl.Value{Text: s.TestOf(filler).Arg})
		if !ok {
			return nil, nil, false
		}
		if a.accepts(a.role, s.Domain(a.role).Range, filler) == dl.Bottom {
			c = nil
		}
		named, unnamed = append(named, c), append(unnamed, filler.Not())
	}
	part := s.And(unnamed...)
	if s.Domain(a.role).Sort == dl.SortText {
		part := s.And(part, s.Domain(a.role).Range)
		if texts, ok := spellings(s, a.tests(part)); ok {
			others, ok = a.cellsOf(texts, part)
			return named, others, ok
		} else if len(a.ranges) > fewRanges {
			others, ok = a.textCells(part)
			return named, others, ok
		}
	}
	first, ok := a.example(part)
	if first != nil {
		ok = a.cut(part, first, &others)
	}
	return named, others, ok
}

// tests returns those in a filler and in the ranges.
func (a attribute) tests(part dl.Concept) []dl.Concept {
	fillers := []dl.Concept{part}
	for _, leaf := range a.ranges {
		fillers = append(fillers, a.side(leaf))
	}
	tests, _ := Leaves(a.Store, fillers...)
	return tests
}

// textCells returns the cells of the texts in a filler.
func (a attribute) textCells(part dl.Concept) (cells []cell, ok bool) {
	s, tests := a.Store, a.tests(part)
	if slices.ContainsFunc(tests, func(test dl.Concept) bool { return isTagged(s, test) }) {
		return nil, false
	}
	texts, err := a.theory.Partition(a.ctx, tests)
	if err != nil || len(texts) > 2*len(tests)+spareCells {
		return nil, false
	}
	return a.cellsOf(texts, part)
}

// cellsOf returns the cell of each of some texts that is in a filler.
func (a attribute) cellsOf(texts []string, part dl.Concept) (cells []cell, ok bool) {
	for _, text := range texts {
		inside, err := a.theory.Accepts(a.role, part, dl.Value{Text: text})
		c, ok := a.cellOf(dl.Value{Text: text})
		if err != nil || !ok {
			return nil, false
		}
		if inside {
			cells = append(cells, c)
		}
	}
	return cells, true
}

func (a attribute) cellOf(value dl.Value) (_ cell, ok bool) {
	c := append(cell{}, a.ranges...)
	for i, leaf := range c {
		accepted, err := a.theory.Accepts(a.role, restrictionOf(a.Store, leaf).filler, value)
		if err != nil {
			return nil, false
		}
		if !accepted {
			c[i] = leaf.Not()
		}
	}
	return c, true
}

// example returns the cell of some value in a filler, or nil if it has none.
func (a attribute) example(filler dl.Concept) (_ cell, ok bool) {
	value, found, err := a.theory.Example(a.ctx, a.role, filler)
	if !found {
		return nil, err == nil
	}
	return a.cellOf(value)
}

// side returns the values that are as a member of a cell says.
func (a attribute) side(literal dl.Concept) dl.Concept {
	filler := restrictionOf(a.Store, literal).filler
	if literal.Negated() {
		return filler.Not()
	}
	return filler
}

// cut adds the cells within a part of the values, of which one is known.
func (a attribute) cut(part dl.Concept, known cell, cells *[]cell) bool {
	s, sides := a.Store, make([]dl.Concept, len(known))
	for i, literal := range known {
		sides[i] = a.side(literal)
	}
	other, ok := a.example(s.And(part, s.And(sides...).Not()))
	if other == nil {
		*cells = append(*cells, known)
		return ok && len(*cells) <= 2*len(a.ranges)+spareCells
	}
	side := sides[slices.IndexFunc(known, func(literal dl.Concept) bool { return !slices.Contains(other, literal) })]
	return a.cut(s.And(part, side), known, cells) && a.cut(s.And(part, side.Not()), other, cells)
}
