package catalog

// Versions and their patterns, as in XACML 3.0, sections 5.12 and 5.13. In a
// pattern, "*" stands for one number and a final "+" for one or more.

import (
	"cmp"
	"slices"
	"strings"
)

// A Constraint is the patterns of a reference. An empty one allows any version.
type Constraint struct {
	Version, Earliest, Latest string
}

// Allows reports whether a version meets all three patterns.
func (c Constraint) Allows(version string) bool {
	return (c.Version == "" || matches(version, c.Version)) &&
		(c.Earliest == "" || Compare(version, strings.NewReplacer("*", "0", "+", "0").Replace(c.Earliest)) >= 0) &&
		(c.Latest == "" || Compare(version, c.Latest) <= 0)
}

// String returns the patterns as a reference writes them.
func (c Constraint) String() string {
	var parts []string
	for _, part := range [][2]string{{"Version", c.Version}, {"EarliestVersion", c.Earliest}, {"LatestVersion", c.Latest}} {
		if part[1] != "" {
			parts = append(parts, part[0]+`="`+part[1]+`"`)
		}
	}
	return strings.Join(parts, " ")
}

func matches(version, pattern string) bool {
	numbers, wanted := strings.Split(version, "."), strings.Split(pattern, ".")
	if last := len(wanted) - 1; wanted[last] == "+" && len(numbers) > last {
		numbers, wanted = numbers[:last], wanted[:last]
	}
	return slices.EqualFunc(numbers, wanted, func(n, w string) bool { return w == "*" || compareNumbers(n, w) == 0 })
}

// Compare orders versions number by number. A wildcard in b is above every number.
func Compare(a, b string) int {
	if a == b {
		return 0
	}
	return slices.CompareFunc(strings.Split(a, "."), strings.Split(b, "."), compareNumbers)
}

func compareNumbers(a, b string) int {
	if b == "*" || b == "+" {
		return -1
	}
	a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
	return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}

// IsVersion reports whether s is numbers with dots between.
func IsVersion(s string) bool {
	for number := range strings.SplitSeq(s, ".") {
		if number == "" || strings.Trim(number, "0123456789") != "" {
			return false
		}
	}
	return true
}

// IsPattern reports whether s is a version in which wildcards may stand.
func IsPattern(s string) bool {
	parts := strings.Split(s, ".")
	for i, part := range parts {
		if part != "*" && (part != "+" || i < len(parts)-1) && !IsVersion(part) {
			return false
		}
	}
	return true
}

// Best returns, of the entries of a kind that the constraint allows, those with the latest version.
func (c Constraint) Best(entries []*Entry, isSet bool) []*Entry {
	var best []*Entry
	for _, e := range entries {
		if e.IsSet != isSet || !c.Allows(e.Version) {
			continue
		}
		if len(best) == 0 || Compare(e.Version, best[0].Version) > 0 {
			best = []*Entry{e}
		} else if Compare(e.Version, best[0].Version) == 0 {
			best = append(best, e)
		}
	}
	return best
}
