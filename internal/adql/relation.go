package adql

import (
	"iter"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
)

// A relation keeps the links that were created. Those that its properties imply
// are found when it is projected.
type relation struct {
	syntax.Properties
	columns []column
}

type column struct {
	container string
	index     multimap[string, string] // the other columns' entities, joined → this column's
	counts    map[string]int           // entity → the links that have it in this column
}

func newRelation(definition *syntax.Item) *relation {
	r := &relation{Properties: definition.Properties}
	for _, name := range definition.Columns {
		r.columns = append(r.columns, column{name.Text, multimap[string, string]{}, map[string]int{}})
	}
	return r
}

func (r *relation) setLink(entities []string, present bool) {
	for i, c := range r.columns {
		c.index.set(strings.Join(slices.Concat(entities[:i], entities[i+1:]), separator), entities[i], present)
		count := c.counts[entities[i]] - 1
		if present {
			count += 2
		}
		put(c.counts, entities[i], count, count > 0)
	}
}

// rows yields each combination of the other columns' entities that is linked,
// with the entities of the target column that it is linked to.
func (r *relation) rows(target int) iter.Seq2[[]string, set[string]] {
	return func(yield func([]string, set[string]) bool) {
		for others, entities := range r.columns[target].index {
			if !yield(strings.Split(others, separator)[:len(r.columns)-1], entities) {
				return
			}
		}
	}
}

// project returns the target column of the links whose other columns lie in args.
func (m *Model) project(r *relation, target int, args []view) union {
	if r.Properties == (syntax.Properties{}) {
		return r.selection(target, args).compact()
	}
	found := r.neighbours(target, args[0].all()).compact()
	if r.Transitive {
		found = union{r.closure(target, slices.Collect(found.all()))}
	}
	if r.Reflexive {
		selves, domain := set[string]{}, contents{m, r.columns[0].container}
		for entity := range args[0].all() {
			selves.set(entity, domain.linkable(entity))
		}
		found = append(found, selves)
	}
	return found
}

// neighbours follows one link of a binary relation.
func (r *relation) neighbours(target int, from iter.Seq[string]) (found union) {
	for entity := range from {
		found = append(found, r.columns[target].index[entity])
		if r.Symmetric {
			found = append(found, r.columns[1-target].index[entity])
		}
	}
	return found
}

// closure returns the pending entities, and all that a chain of links leads to from them.
func (r *relation) closure(target int, pending []string) set[string] {
	reached := setOf(pending...)
	follow := func(next set[string]) {
		for entity := range next {
			if reached.add(entity) {
				pending = append(pending, entity)
			}
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		follow(r.columns[target].index[pending[0]])
		if r.Symmetric {
			follow(r.columns[1-target].index[pending[0]])
		}
	}
	return reached
}

// selection looks up each combination of the arguments or, where there are more
// of those than rows, looks at each row.
func (r *relation) selection(target int, args []view) (found union) {
	index := r.columns[target].index
	combinations := 1
	for _, arg := range args {
		combinations = min(combinations*arg.sizeUpTo(len(index)), len(index)+1)
	}
	switch {
	case combinations == 0:
	case combinations <= len(index):
		for others := range product(args) {
			found = append(found, index[others])
		}
	default:
		for others, entities := range r.rows(target) {
			if slices.EqualFunc(args, others, view.has) {
				found = append(found, entities)
			}
		}
	}
	return found
}

// product returns the index key of each combination of the arguments.
func product(args []view) set[string] {
	keys, joint := setOf(""), ""
	for _, arg := range args {
		longer := set[string]{}
		for entity := range arg.all() {
			for prefix := range keys {
				longer.add(prefix + joint + entity)
			}
		}
		keys, joint = longer, separator
	}
	return keys
}
