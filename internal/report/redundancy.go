package report

import "github.com/xacml-reasoner/reasoner/internal/redundant"

// Redundancy is the JSON form of the redundancy command's result.
type Redundancy struct {
	Rules     int             `json:"rules"`
	Redundant []RedundantRule `json:"redundant"`
	// Policies are those that are redundant as a whole.
	Policies []Place       `json:"policies"`
	Unknown  []UnknownRule `json:"unknown"`
	Fix      *Fix          `json:"fix,omitempty"`
	Linked   *Linked       `json:"linked,omitempty"`
}

// A RedundantRule is the JSON form of a redundant rule.
type RedundantRule struct {
	Place
	Reason    redundant.Reason `json:"reason"`
	Because   []Place          `json:"because"`
	Removable bool             `json:"removable"`
}

// An UnknownRule is the JSON form of a rule that may be redundant.
type UnknownRule struct {
	Place
	Reason string `json:"reason"`
}

// RedundancyOf returns the JSON form of a result.
func RedundancyOf(result *redundant.Result) Redundancy {
	out := Redundancy{Rules: result.Rules, Redundant: []RedundantRule{}, Policies: []Place{}, Unknown: []UnknownRule{}}
	for _, r := range result.Redundant {
		out.Redundant = append(out.Redundant, RedundantRule{RulePlace(r.Rule), r.Reason, TracePlaces(r.Because), r.Removable})
	}
	for _, p := range result.Policies {
		out.Policies = append(out.Policies, PolicyPlace(p.Policy))
	}
	for _, u := range result.Unknown {
		out.Unknown = append(out.Unknown, UnknownRule{RulePlace(u.Rule), u.Reason.String()})
	}
	return out
}

// A Fix is the JSON form of the deletion of rules.
type Fix struct {
	Deleted []Place  `json:"deleted"`
	Files   []string `json:"files"`
	// Patch is set if the files are left as they were.
	Patch string `json:"patch,omitempty"`
}

// FixOf returns the JSON form of fix, or nil.
func FixOf(fix *redundant.Fix, dryRun bool) *Fix {
	if fix == nil {
		return nil
	}
	out := &Fix{Deleted: TracePlaces(fix.Deleted), Files: []string{}}
	for _, e := range fix.Edits {
		out.Files = append(out.Files, e.File)
	}
	if dryRun {
		out.Patch = string(fix.Patch())
	}
	return out
}
