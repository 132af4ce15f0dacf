package review

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/lint"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

var (
	faultyBase = finding.Kind{
		Code: "faulty-base", Level: finding.Note,
		Short: "The old version of a file cannot be analysed.",
		Full:  "The base has a fault that the change mends or removes. A policy that could not be read is taken to have decided nothing, so all that it now permits is new access.",
		Help:  "Review the new version as if it were added.",
	}
	propertyRemoved = finding.Kind{
		Code: "property-removed", Level: finding.Warning, Rank: finding.OtherChange,
		Short: "A property is no longer checked.",
		Full:  "The base checks a property on this policy, and the new version has none of that name. Deleting a property is the easiest way to make it stop failing.",
		Help:  "Check that the requirement no longer stands, or has only been renamed.",
	}
)

// Codes returns the codes that a level can be set for.
func Codes() []string {
	codes := lint.Codes()
	for _, k := range append(report.Kinds(), &faultyBase, &propertyRemoved) {
		codes = append(codes, k.Code)
	}
	slices.Sort(codes)
	return slices.DeleteFunc(slices.Compact(codes), func(code string) bool {
		return code == report.KindFaultyInput.Code || code == report.KindRedundancyUnknown.Code
	})
}

// SetLevel reads CODE=LEVEL into levels, as lint.SetLevel does, for any of Codes.
func SetLevel(levels map[string]finding.Level, setting string) error {
	code, name, ok := strings.Cut(setting, "=")
	switch {
	case !ok || code == "all" || slices.Contains(lint.Codes(), code):
		return lint.SetLevel(levels, setting)
	case !slices.Contains(Codes(), code):
		return fmt.Errorf("there is no code %q%s", code, source.Suggest(code, Codes()))
	}
	var level finding.Level
	err := level.UnmarshalText([]byte(name))
	levels[code] = level
	return err
}
