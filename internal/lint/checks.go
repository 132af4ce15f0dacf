package lint

// The one table behind the command, its help, the rules in SARIF and docs/lint.md.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A check is a kind of finding, with the function that looks for it in a policy or in a folder.
type check struct {
	*finding.Kind
	policy func(*pass)
	folder func(*folderPass)
	// needsRoot is set where a policy above could make the finding untrue.
	needsRoot bool
}

// Kinds returns the kind of each check.
func Kinds() (kinds []*finding.Kind) {
	for _, c := range checks() {
		kinds = append(kinds, c.Kind)
	}
	return kinds
}

func checks() []check {
	return []check{
		{Kind: report.KindFaultyInput},
		{Kind: &paddedValue, policy: checkPadding},
		{Kind: &caseMismatch, policy: checkCase},
		{Kind: &bothValues, policy: checkBothValues},
		{Kind: &unanchoredPattern, policy: checkPatterns},
		{Kind: &placeholder, policy: checkPlaceholders},
		{Kind: &permitsAnyone, policy: checkSubject, needsRoot: true},
		{Kind: &swallowedError, policy: checkSwallowed, needsRoot: true},
		{Kind: &missingAttribute, policy: checkMissing, needsRoot: true},
		{Kind: &indeterminate, policy: checkIndeterminate, needsRoot: true},
		{Kind: &noDecision, policy: checkGaps, needsRoot: true},
		{Kind: &orderDecides, policy: checkOrder, needsRoot: true},
		{Kind: report.KindRedundantRule, policy: checkRedundancy},
		{Kind: report.KindRedundantPolicy, policy: checkRedundancy},
		{Kind: &duplicateID, policy: checkIDs},
		{Kind: &sharedID, folder: checkSharedIDs},
		{Kind: &unreferencedFile, folder: checkUnreferenced},
		{Kind: &rootsOverlap, folder: checkRoots},
		{Kind: &nonstandard, policy: checkWarnings},
		{Kind: &badIgnore, policy: checkIgnores},
		{Kind: &unanswered},
	}
}

// Codes returns the code of each check.
func Codes() (codes []string) {
	for _, c := range checks() {
		codes = append(codes, c.Code)
	}
	return codes
}

// KindOf returns the kind with a code.
func KindOf(code string) (*finding.Kind, error) {
	if i := slices.Index(Codes(), code); i >= 0 {
		return Kinds()[i], nil
	}
	return nil, fmt.Errorf("no check has the code %q%s", code, source.Suggest(code, Codes()))
}

// SetLevel reads CODE=LEVEL into levels. The code "all" is each check, but not
// the report of a faulty file or of a question without an answer.
func SetLevel(levels map[string]finding.Level, setting string) error {
	code, name, ok := strings.Cut(setting, "=")
	if !ok {
		return errors.New("the form is CODE=LEVEL")
	}
	var level finding.Level
	if err := level.UnmarshalText([]byte(name)); err != nil {
		return err
	}
	if code == "all" {
		for _, c := range checks() {
			if c.policy != nil || c.folder != nil {
				levels[c.Code] = level
			}
		}
		return nil
	}
	kind, err := KindOf(code)
	if kind == report.KindFaultyInput {
		return errors.New("a faulty file is always an error")
	} else if err == nil {
		levels[code] = level
	}
	return err
}
