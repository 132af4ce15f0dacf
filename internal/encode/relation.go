package encode

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// between estimates whether p holds for some values of two members, neither a constant.
func (v *Vocabulary) between(p predicate, l, r member) estimate {
	if relation, ok := v.relation(p, l, r, false, false); ok {
		return exactly(relation)
	}
	bounds := v.unsure(p, []member{l, r})
	switch p.family {
	case builtin.EqualIgnoreCase, builtin.StartsWith, builtin.EndsWith, builtin.Contains, builtin.X500Match:
		// These hold between equal values.
		if same, ok := v.relation(predicate{family: builtin.Equal, negate: p.negate}, l, r, false, false); ok && p.negate {
			bounds.possible = same
		} else if ok {
			bounds.sure = same
		}
	}
	return bounds
}

// relation returns where p holds between some value of l and some value of r,
// or every value of r. With swapped, the value of l is p's second argument.
func (v *Vocabulary) relation(p predicate, l, r member, swapped, every bool) (_ dl.Concept, ok bool) {
	if !l.plain() || !r.plain() || p.family != builtin.Equal && !p.orders() {
		return dl.Bottom, false
	}
	v.use(l.source)
	v.use(r.source)
	l.source.ordered, r.source.ordered = true, true
	if swapped {
		p.family = converse(p.family)
	}
	if l.source.dataType == xacml.Double && p.orders() {
		return v.doubleOrder(p, l, r, every), true
	}
	if l.single && r.single && !every && p.negate {
		return v.totalRelation(p.not(), l, r, false).Not(), true
	}
	return v.totalRelation(p, l, r, every), true
}

// totalRelation is relation for a total order. Where it can, it writes what is
// the same in the same way.
func (v *Vocabulary) totalRelation(p predicate, l, r member, every bool) dl.Concept {
	op, complement := operator(p.family)
	relation := dl.Relation{Left: l.selection(), Right: r.selection(), Op: op, Negate: complement != p.negate, Every: every && !r.single}
	if relation.Every {
		return v.store.Relation(relation)
	}
	if op == dl.OpEqual && l.source.role > r.source.role || op != dl.OpEqual && relation.Negate {
		relation.Left, relation.Right = relation.Right, relation.Left
	}
	if op != dl.OpEqual && relation.Negate {
		relation.Op, relation.Negate = dl.OpLess+dl.OpLessEqual-op, false
	}
	return v.store.Relation(relation)
}

// doubleOrder is relation for an order of doubles, which is false wherever one is NaN.
func (v *Vocabulary) doubleOrder(p predicate, l, r member, every bool) dl.Concept {
	s := v.store
	numbers := func(m member) member {
		return member{source: m.source, tag: s.And(m.tag, v.nan().Not())}
	}
	among := v.totalRelation(p, numbers(l), numbers(r), every)
	nanLeft, nanRight := v.some(l, v.nan()), v.some(r, v.nan())
	switch {
	case every && p.negate:
		return s.Or(among, nanLeft)
	case every:
		return s.And(among, nanRight.Not())
	case p.negate:
		return s.Or(among, s.And(nanLeft, v.has(r)), s.And(v.has(l), nanRight))
	}
	return among
}
