package dl

// Rewriter returns a function that replaces each leaf of a Boolean combination:
// all but KindTop and KindAnd. It calls replace once for a leaf, without its
// negation, and takes time linear in what it has not seen before.
func (s *Store) Rewriter(replace func(leaf Concept) Concept) func(Concept) Concept {
	done := map[Concept]Concept{Top: Top}
	var rewrite func(Concept) Concept
	rewrite = func(c Concept) Concept {
		result, ok := done[c.Positive()]
		switch {
		case ok:
			return result ^ c&1
		case s.Kind(c) == KindAnd:
			operands := make([]Concept, len(s.Operands(c)))
			for i, operand := range s.Operands(c) {
				operands[i] = rewrite(operand)
			}
			result = s.And(operands...)
		default:
			result = replace(c.Positive())
		}
		done[c.Positive()] = result
		return result ^ c&1
	}
	return rewrite
}
