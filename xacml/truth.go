package xacml

// Kleene's three-valued logic, on sets of truth values: what cannot be evaluated
// may be any of the three, and often the result is the same for all.

// A Truth is the value of a target or a condition.
type Truth uint8

// The truth values. IsUnknown is one that depends on what cannot be evaluated.
const (
	IsFalse Truth = 1 << iota
	IsTrue
	IsIndeterminate
	IsUnknown = IsFalse | IsTrue | IsIndeterminate
)

// String returns "false", "true", "Indeterminate" or "unknown".
func (t Truth) String() string {
	switch t {
	case IsFalse:
		return "false"
	case IsTrue:
		return "true"
	case IsIndeterminate:
		return "Indeterminate"
	}
	return "unknown"
}

func (t Truth) certain() bool { return t&(t-1) == 0 }

// A finding is the truth values that are possible, and the reason for any but
// a plain true or false.
type finding struct {
	truth Truth
	fault *fault
}

func found(b bool) finding {
	if b {
		return finding{truth: IsTrue}
	}
	return finding{truth: IsFalse}
}

func failed(f *fault) finding {
	if f.unknown {
		return finding{IsUnknown, f}
	}
	return finding{IsIndeterminate, f}
}

func (a finding) not() finding {
	a.truth = a.truth&IsIndeterminate | (a.truth&IsFalse)<<1 | (a.truth&IsTrue)>>1
	return a
}

// A connective is known by the truth value that settles it.
type connective Truth

const (
	conjunction = connective(IsFalse)
	disjunction = connective(IsTrue)
)

// unit is the value of no operands.
func (c connective) unit() finding { return found(c == conjunction) }

func (c connective) settles(a finding) bool { return a.truth == Truth(c) }

func (c connective) join(a, b finding) finding {
	if unit := c.unit(); a == unit {
		return b
	} else if b == unit {
		return a
	}
	return joinRanked(a, b, Truth(c), IsIndeterminate, c.unit().truth)
}

// joinRanked gives, for each pair of possible values, the stronger of the two.
func joinRanked(a, b finding, strong, middle, weak Truth) finding {
	either := a.truth | b.truth
	t := either&strong | a.truth&b.truth&weak
	if a.truth != strong && b.truth != strong {
		t |= either & middle
	}
	switch {
	case t == IsTrue || t == IsFalse:
		return finding{truth: t}
	case t == IsIndeterminate && a.truth == t:
		return a
	case t == IsIndeterminate:
		return b
	}
	return finding{t, graver(a.fault, b.fault)}
}

// exported rounds a partly known truth value to IsUnknown.
func (a finding) exported() (Truth, *Cause) {
	if !a.truth.certain() {
		a.truth = IsUnknown
	}
	return a.truth, a.fault.cause()
}
