package bags

import "slices"

// reasons says what a fact rests on: in rising order, literals by their
// positions, then choices by their depth, counted on from the last literal.
// It is never empty, so nil can stand for "no conflict". It is never changed.
type reasons []int32

// given is the reason for what holds whatever the literals are.
const given = -1

var axiom = reasons{given}

// reason returns the set of i alone.
func (t *Theory) reason(i int32) reasons {
	if i == given {
		return axiom
	}
	for int(i) >= len(t.serial) {
		t.serial = append(t.serial, int32(len(t.serial)))
	}
	return t.serial[i : i+1 : i+1]
}

func (t *Theory) join(a, b reasons) reasons {
	switch {
	case len(b) == 0, len(b) == 1 && len(a) > 0 && (b[0] == given || b[0] == a[len(a)-1]):
		return a
	case len(a) == 0, len(a) == 1 && a[0] == given:
		return b
	}
	t.steps += 4 + (len(a)+len(b))/2
	both := make(reasons, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		least := min(a[0], b[0])
		if both = append(both, least); a[0] == least {
			a = a[1:]
		}
		if b[0] == least {
			b = b[1:]
		}
	}
	return append(append(both, a...), b...)
}

// gathered makes a set of reasons that were appended in any order.
func gathered(list reasons) reasons {
	slices.Sort(list)
	return slices.Compact(list)
}
