package source

import (
	"fmt"
	"strings"
)

// maxSuggested bounds the quadratic comparison; no typo is this long.
const maxSuggested = 300

// Nearest returns the known name that is fewest edits from name, ignoring
// case. Of equally near names it returns the least.
func Nearest(name string, known []string) (nearest string, ok bool) {
	target := fold(name)
	best := 0
	for _, k := range known {
		candidate := fold(k)
		if ok && max(len(candidate)-len(target), len(target)-len(candidate)) > best {
			continue
		}
		if d := distance(target, candidate); !ok || d < best || d == best && k < nearest {
			nearest, best, ok = k, d, true
		}
	}
	return nearest, ok
}

// Suggest returns a clause to append to a message about an unknown name, or
// "" when no name is known.
func Suggest(name string, known []string) string {
	nearest, ok := Nearest(name, known)
	switch {
	case !ok:
		return ""
	case 2*distance(fold(name), fold(nearest)) <= max(len(name), len(nearest)):
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	return fmt.Sprintf("; the nearest is %q", nearest)
}

// IsNear tells whether name looks like a slip of the hand for a known name: one
// edit from it, or two if it is long.
func IsNear(name string, known []string) bool {
	nearest, ok := Nearest(name, known)
	return ok && distance(fold(name), fold(nearest)) <= min(2, len(name)/3)
}

func fold(s string) []rune {
	runes := []rune(strings.ToLower(s))
	return runes[:min(len(runes), maxSuggested)]
}

// distance counts insertions, deletions, substitutions and swaps of neighbours.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range old {
		old[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			substitute := old[j]
			if a[i] != b[j] {
				substitute++
			}
			row[j+1] = min(substitute, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, old, row = old, row, older
	}
	return old[len(b)]
}
