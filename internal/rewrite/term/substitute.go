package term

import "slices"

// A Substitution maps variables to terms. Apply also keeps in it the images of
// large terms, so that what is shared is visited once.
type Substitution map[Term]Term

// sharedSize is the size from which remembering a term's image is worth it.
const sharedSize = 32

// Apply replaces the variables of t, all at once.
func (s *Store) Apply(t Term, sub Substitution) Term {
	if s.IsGround(t) {
		return t
	}
	if image, ok := sub[t]; ok {
		return image
	}
	args := make([]Term, 0, 8)
	for _, arg := range s.Args(t) {
		args = append(args, s.Apply(arg, sub))
	}
	image := s.Make(s.Root(t), args...)
	if s.Size(t) >= sharedSize {
		sub[t] = image
	}
	return image
}

// Match extends sub so that it takes pattern to t, and reports whether it can.
// The variables of t count as constants.
func (s *Store) Match(pattern, t Term, sub Substitution) bool {
	switch {
	case s.IsGround(pattern):
		return pattern == t
	case s.IsVariable(pattern):
		if bound, ok := sub[pattern]; ok {
			return bound == t
		}
		sub[pattern] = t
		return true
	}
	return s.Root(pattern) == s.Root(t) &&
		slices.EqualFunc(s.Args(pattern), s.Args(t), func(p, arg Term) bool { return s.Match(p, arg, sub) })
}

// Walk visits each distinct subterm of t once, from the top and from the left.
// It does not look below a term for which visit returns false.
func (s *Store) Walk(t Term, visit func(Term) bool) {
	seen := map[Term]bool{}
	for stack := []Term{t}; len(stack) > 0; {
		t, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if seen[t] {
			continue
		}
		if seen[t] = true; visit(t) {
			for _, arg := range slices.Backward(s.Args(t)) {
				stack = append(stack, arg)
			}
		}
	}
}

// Contains reports whether part is t or a subterm of it.
func (s *Store) Contains(t, part Term) (found bool) {
	s.Walk(t, func(u Term) bool {
		found = found || u == part
		return !found && s.Depth(u) > s.Depth(part)
	})
	return found
}

// Calls returns the distinct subterms of t that are calls.
func (s *Store) Calls(t Term) (calls []Term) {
	s.Walk(t, func(u Term) bool {
		if s.IsCall(u) {
			calls = append(calls, u)
		}
		return s.HasCall(u)
	})
	return calls
}

// Variables returns the distinct variables of t, from the left.
func (s *Store) Variables(t Term) (variables []Term) {
	s.Walk(t, func(u Term) bool {
		if s.IsVariable(u) {
			variables = append(variables, u)
		}
		return !s.IsGround(u)
	})
	return variables
}

// IsLinear reports whether no variable occurs twice in t.
func (s *Store) IsLinear(t Term) bool {
	seen, linear := map[Term]bool{}, true
	s.Walk(t, func(u Term) bool {
		for _, arg := range s.Args(u) {
			if !s.IsGround(arg) {
				linear, seen[arg] = linear && !seen[arg], true
			}
		}
		return linear && !s.IsGround(u)
	})
	return linear
}

// Renaming takes the variables of t to fresh ones.
func (s *Store) Renaming(t Term) Substitution {
	sub := Substitution{}
	for _, v := range s.Variables(t) {
		sub[v] = s.Fresh(s.Signature(s.Root(v)).Name)
	}
	return sub
}

// Tidying takes the variables of t to ones whose names differ, for printing.
func (s *Store) Tidying(t Term) Substitution {
	sub, taken := Substitution{}, map[string]bool{"_": true}
	for _, v := range s.Variables(t) {
		name := s.Signature(s.Root(v)).Name
		for taken[name] {
			name += "'"
		}
		sub[v], taken[name] = s.Variable(name), true
	}
	return sub
}
