package smtlib

// An attribute's values fall into cells, within which no test tells them apart.
// A bag is then known by how many values it has in each cell, and every choice of
// those numbers is a bag, since a value may repeat. So no lemmas are needed.

import (
	"context"
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/bags"
)

// maxRanges bounds the cells of more than one value, which each pattern may double.
const maxRanges = 256

// A cell is a set of values, with one of them.
type cell struct {
	filler  dl.Concept
	example dl.Value
}

// A partition is the cells of one role.
type partition struct {
	store  *dl.Store
	theory *bags.Theory
	role   dl.Role

	cells   []cell
	byPoint map[dl.Concept][]int
	known   map[dl.Concept]bool // the parts of fillers that were met, and whether the cells respect them
}

// newPartition returns cells for as many of the fillers as it can.
func newPartition(ctx context.Context, store *dl.Store, theory *bags.Theory, role dl.Role, fillers []dl.Concept) *partition {
	p := &partition{store: store, theory: theory, role: role, byPoint: map[dl.Concept][]int{}, known: map[dl.Concept]bool{}}
	var points, others []dl.Concept
	tags := []string{""}
	for _, test := range p.tests(nil, fillers) {
		switch t := store.TestOf(test); t.Op {
		case dl.OpEqual:
			points = append(points, test)
		case dl.OpTag:
			tags = append(tags, t.Arg)
		default:
			others = append(others, test)
		}
	}
	single, okSingle := p.inhabited(ctx, points...)
	ranges, okRanges := p.inhabited(ctx, store.Or(points...).Not())
	if !okSingle || !okRanges {
		clear(p.known)
		return p
	}
	for _, test := range others {
		ranges, p.known[test] = p.split(ctx, ranges, test)
	}
	for i, c := range slices.Concat(single, ranges) {
		for _, c.example.Tag = range tags {
			if i < len(single) {
				p.byPoint[c.filler] = append(p.byPoint[c.filler], len(p.cells))
			}
			p.cells = append(p.cells, c)
		}
	}
	return p
}

// tests appends the tests in some fillers that it has not met before.
func (p *partition) tests(found, fillers []dl.Concept) []dl.Concept {
	for _, f := range fillers {
		if f = f.Positive(); p.known[f] {
			continue
		}
		p.known[f] = true
		if kind := p.store.Kind(f); kind == dl.KindAnd {
			found = p.tests(found, p.store.Operands(f))
		} else if kind == dl.KindTest {
			found = append(found, f)
		}
	}
	return found
}

// inhabited returns a cell for each filler that has a value, and whether all that is known.
func (p *partition) inhabited(ctx context.Context, fillers ...dl.Concept) (cells []cell, ok bool) {
	for _, f := range fillers {
		example, found, err := p.theory.Example(ctx, p.role, f)
		if err != nil {
			return nil, false
		}
		if found {
			cells = append(cells, cell{f, example})
		}
	}
	return cells, true
}

// split cuts cells by a test. If it cannot, it returns them as they are.
func (p *partition) split(ctx context.Context, cells []cell, test dl.Concept) (_ []cell, ok bool) {
	if len(cells) >= maxRanges {
		return cells, false
	}
	var finer []cell
	for _, c := range cells {
		halves, ok := p.inhabited(ctx, p.store.And(c.filler, test), p.store.And(c.filler, test.Not()))
		if !ok {
			return cells, false
		}
		if len(halves) == 1 {
			halves[0] = c
		}
		finer = append(finer, halves...)
	}
	return finer, true
}

// within returns the indexes of the cells that make up a filler, if some do.
func (p *partition) within(filler dl.Concept) (indexes []int, ok bool) {
	if indexes, isPoint := p.byPoint[filler]; isPoint {
		return indexes, true
	}
	if !p.respects(filler) {
		return nil, false
	}
	for i, c := range p.cells {
		accepted, err := p.theory.Accepts(p.role, filler, c.example)
		if err != nil {
			return nil, false
		}
		if accepted {
			indexes = append(indexes, i)
		}
	}
	return indexes, true
}

func (p *partition) respects(filler dl.Concept) bool {
	scan := partition{store: p.store, known: map[dl.Concept]bool{}}
	tests := scan.tests(nil, []dl.Concept{filler})
	return p.known[filler.Positive()] && !slices.ContainsFunc(tests, func(t dl.Concept) bool { return !p.known[t] })
}
