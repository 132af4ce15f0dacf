// Package tableau decides whether concepts are satisfiable in a knowledge base,
// in the description logic SROIQ(D). It gives a model, or the reason for a clash.
//
// Nothing here guesses: where time runs out, or an axiom is beyond the logic,
// the Answer is Unknown.
package tableau

// An Answer is yes, no, or neither for certain.
type Answer uint8

// The answers.
const (
	Unknown Answer = iota
	Yes
	No
)

// String returns "unknown", "yes" or "no".
func (a Answer) String() string {
	switch a {
	case Yes:
		return "yes"
	case No:
		return "no"
	default:
		return "unknown"
	}
}
