package xacml

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
)

// An Algorithm combines the decisions of a policy's children. An ordered form
// decides as the plain one does, and is read as it.
type Algorithm uint8

// The combining algorithms. The legacy ones are those of XACML 1.x and 2.0,
// which treat Indeterminate in one way for rules and in another for policies.
const (
	FirstApplicable Algorithm = iota
	DenyOverrides
	PermitOverrides
	LegacyDenyOverrides
	LegacyPermitOverrides
	DenyUnlessPermit
	PermitUnlessDeny
	OnlyOneApplicable
)

var algorithmNames = [...]string{
	"first-applicable", "deny-overrides", "permit-overrides", "legacy-deny-overrides",
	"legacy-permit-overrides", "deny-unless-permit", "permit-unless-deny", "only-one-applicable",
}

// String returns the last segment of the algorithm's identifier, with
// "legacy-" before a legacy one.
func (a Algorithm) String() string { return algorithmNames[a] }

// AlgorithmNames returns the String of each algorithm.
func AlgorithmNames() []string { return slices.Clone(algorithmNames[:]) }

// ParseAlgorithm reads what String returns, with or without "ordered-" where
// the standard has it, or a whole identifier.
func ParseAlgorithm(name string) (Algorithm, bool) {
	if strings.HasPrefix(name, catalog.NamespacePrefix) {
		return algorithmByID(name)
	}
	if strings.HasSuffix(name, "-overrides") {
		name = strings.Replace(name, "ordered-", "", 1)
	}
	i := slices.Index(algorithmNames[:], name)
	return Algorithm(max(i, 0)), i >= 0
}

// algorithmByID takes the version in an identifier only to tell a legacy algorithm.
func algorithmByID(id string) (Algorithm, bool) {
	rest, standard := strings.CutPrefix(id, catalog.NamespacePrefix)
	parts := strings.Split(rest, ":")
	if !standard || len(parts) != 3 || !slices.Contains([]string{"1.0", "1.1", "2.0", "3.0"}, parts[0]) ||
		parts[1] != "rule-combining-algorithm" && parts[1] != "policy-combining-algorithm" ||
		strings.Contains(parts[2], "legacy-") {
		return 0, false
	}
	if parts[0] != "3.0" && strings.HasSuffix(parts[2], "-overrides") {
		return ParseAlgorithm("legacy-" + parts[2])
	}
	return ParseAlgorithm(parts[2])
}

// identifier returns the standard's identifier of the algorithm for policies or for rules.
func (a Algorithm) identifier(isSet, ordered bool) string {
	name, legacy := strings.CutPrefix(a.String(), "legacy-")
	version, kind := "3.0", "rule"
	switch {
	case legacy && ordered:
		version = "1.1"
	case legacy, a == FirstApplicable, a == OnlyOneApplicable:
		version = "1.0"
	}
	if isSet {
		kind = "policy"
	}
	if ordered {
		name = "ordered-" + name
	}
	return catalog.NamespacePrefix + version + ":" + kind + "-combining-algorithm:" + name
}
