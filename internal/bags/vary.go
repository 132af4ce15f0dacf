package bags

// The search meets a count by repeating a value, but a reader who asks for two
// actions expects two different ones. So repeats are replaced where they can be.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// maxVaried is the size of the largest bag whose repeats are replaced.
const maxVaried = 50

// vary improves the bags that the search has found. They satisfy the literals before and after.
func (s *search) vary(bags map[dl.Role][]dl.Value) {
	defer s.spare()()
	for _, b := range s.bags {
		values := bags[b.role]
		for i := 1; i < len(values) && len(values) <= maxVaried; i++ {
			repeated := values[i]
			if !slices.ContainsFunc(values[:i], func(v dl.Value) bool { return v.Text == repeated.Text }) {
				continue
			}
			if fresh, found := s.another(b, repeated, values); found {
				if values[i] = fresh; !s.satisfy(s.literals, bags) || s.err != nil {
					values[i] = repeated
				}
			}
		}
	}
}

// another looks for a value with a new text that counts where a repeated one did.
func (s *search) another(b *bag, repeated dl.Value, taken []dl.Value) (dl.Value, bool) {
	one := &search{Theory: s.Theory, ctx: s.ctx, id: s.id, literals: s.literals, sort: s.sort, bags: s.bags}
	i := one.newVariable(b, axiom, axiom)
	for _, v := range taken {
		one.assert(i, s.ownTest(dl.OpEqual, v.Text).Not(), axiom)
	}
	for _, d := range s.demands {
		if d.bag == b && d.n > 1 && s.accepts(s.sort, d.fillers[0], repeated) {
			one.assert(i, d.fillers[0], axiom)
		}
	}
	for _, l := range s.limits {
		if l.bag == b && !s.accepts(s.sort, l.filler, repeated) {
			one.assert(i, l.filler.Not(), axiom)
		}
	}
	if b.result = nil; one.solve() != nil || s.err != nil {
		return dl.Value{}, false
	}
	return b.result[0], true
}
