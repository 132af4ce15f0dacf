package mtbdd

// The combining algorithms of appendix C of the XACML 3.0 standard, each as an
// associative operation on terminals, of which NotApplicable is the unit.

import "github.com/xacml-reasoner/reasoner/xacml"

type algorithm struct {
	combine func(a, b Node) Node
	// finish gives the result when all the children are combined.
	finish func(Node) Node
}

func algorithmOf(p *xacml.Policy) algorithm {
	same := func(t Node) Node { return t }
	switch p.Algorithm {
	case xacml.DenyOverrides:
		return algorithm{overrides(deny, permit), same}
	case xacml.PermitOverrides:
		return algorithm{overrides(permit, deny), same}
	case xacml.LegacyDenyOverrides:
		return algorithm{overrides(deny, permit), forgetting(failed(deny))}
	case xacml.LegacyPermitOverrides:
		if p.IsSet {
			return algorithm{permitThenDeny, plain}
		}
		return algorithm{overrides(permit, deny), forgetting(failed(permit))}
	case xacml.DenyUnlessPermit:
		return algorithm{first, otherwise(deny)}
	case xacml.PermitUnlessDeny:
		return algorithm{first, otherwise(permit)}
	case xacml.OnlyOneApplicable:
		return algorithm{onlyOne, plain}
	default:
		return algorithm{first, plain}
	}
}

func first(a, b Node) Node {
	if a == notApplicable {
		return b
	}
	return a
}

func onlyOne(a, b Node) Node {
	if a != notApplicable && b != notApplicable {
		return failedEither
	}
	return first(a, b)
}

func overrides(wins, loses Node) func(a, b Node) Node {
	return func(a, b Node) Node {
		switch {
		case a == wins || b == wins:
			return wins
		case a == notApplicable || b == notApplicable || a == b:
			return first(a, b)
		case failed(a) == failed(loses) && failed(b) == failed(loses):
			return loses
		}
		return failedEither
	}
}

// permitThenDeny is the legacy permit-overrides of policies, in which Deny outweighs an error.
func permitThenDeny(a, b Node) Node {
	if a == notApplicable || b == notApplicable {
		return first(a, b)
	}
	return min(a, b)
}

// plain forgets what an Indeterminate might have been, and that a child was selected.
func plain(t Node) Node {
	switch {
	case t == selected:
		return notApplicable
	case t >= failedPermit:
		return failedEither
	}
	return t
}

// forgetting is plain for one kind of Indeterminate.
func forgetting(kind Node) func(Node) Node {
	return func(t Node) Node {
		if t == kind {
			return failedEither
		}
		return t
	}
}

// otherwise puts a terminal in the place of NotApplicable.
func otherwise(fallback Node) func(Node) Node {
	return func(t Node) Node { return first(t, fallback) }
}

// only turns all but one effect into NotApplicable.
func only(effect Node) func(Node) Node {
	return func(t Node) Node {
		if t == effect {
			return t
		}
		return notApplicable
	}
}
