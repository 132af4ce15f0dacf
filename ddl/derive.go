package ddl

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// Derive returns the literals that are provable for one request, in the order of
// their derivation. It is Figure 2 of the paper, where entailed tells whether the
// knowledge base puts the request in a concept.
func (t *Theory) Derive(entailed func(dl.Concept) bool) []Literal {
	var proof []Literal
	derived := map[Literal]bool{}
	underived := func(l Literal) bool { return !derived[l] }
	for _, s := range t.Subjects {
		if !entailed(s.Guard) {
			continue
		}
		var superior []Effect // the heads of the applicable rules so far
		for _, r := range s.Rules {
			if slices.ContainsFunc(r.Premises, underived) || !entailed(r.Concept) {
				continue
			}
			overridden := slices.ContainsFunc(superior, func(e Effect) bool { return e != r.Head })
			if l := (Literal{s, r.Head}); (r.Strict || !overridden) && !derived[l] {
				derived[l], proof = true, append(proof, l)
			}
			if !slices.Contains(superior, r.Head) {
				superior = append(superior, r.Head)
			}
		}
	}
	return proof
}
