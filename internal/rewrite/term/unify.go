package term

import "slices"

// A unifier binds variables to terms that may hold bound variables in turn. It
// visits what is shared once, since a unifier can be exponential as a tree.
type unifier struct {
	*Store
	bound  map[Term]Term
	merged map[[2]Term]bool
}

// Unify returns a most general substitution that makes a and b equal.
func (s *Store) Unify(a, b Term) (sub Substitution, ok bool) {
	u := unifier{s, map[Term]Term{}, map[[2]Term]bool{}}
	if !u.unify(a, b) {
		return nil, false
	}
	sub = Substitution{}
	for _, v := range append(s.Variables(a), s.Variables(b)...) {
		u.resolve(v, sub)
	}
	return sub, true
}

func (u unifier) follow(t Term) Term {
	for u.bound[t] != None {
		t = u.bound[t]
	}
	return t
}

func (u unifier) unify(a, b Term) bool {
	a, b = u.follow(a), u.follow(b)
	if a == b || u.merged[[2]Term{a, b}] {
		return true
	}
	if u.IsVariable(b) {
		a, b = b, a
	}
	if u.IsVariable(a) {
		if u.occurs(a, b, map[Term]bool{}) {
			return false
		}
		u.bound[a] = b
		return true
	}
	if u.Root(a) != u.Root(b) || u.IsGround(a) && u.IsGround(b) || !slices.EqualFunc(u.Args(a), u.Args(b), u.unify) {
		return false
	}
	u.merged[[2]Term{a, b}] = true
	return true
}

func (u unifier) occurs(v, t Term, seen map[Term]bool) bool {
	if t = u.follow(t); u.IsGround(t) || seen[t] {
		return false
	}
	seen[t] = true
	return t == v || slices.ContainsFunc(u.Args(t), func(arg Term) bool { return u.occurs(v, arg, seen) })
}

// resolve returns t without bound variables, and records that in sub.
func (u unifier) resolve(t Term, sub Substitution) Term {
	switch {
	case u.IsGround(t):
		return t
	case sub[t] != None:
	case u.bound[t] != None:
		sub[t] = u.resolve(u.bound[t], sub)
	default:
		args := slices.Clone(u.Args(t))
		for i, arg := range args {
			args[i] = u.resolve(arg, sub)
		}
		sub[t] = u.Make(u.Root(t), args...)
	}
	return sub[t]
}
