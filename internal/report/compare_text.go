package report

// A comparison for people: the relation, and then each change with one request,
// the rule that decides it on each side, and all such requests.

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/compare"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// RelationSentence says how the new policy stands to the old.
func RelationSentence(r *compare.Result) string {
	if r.Relation == compare.Unknown && len(r.Changes) > 0 {
		return "The policies differ, but it is unknown whether the new one permits more, or less."
	}
	return [...]string{
		compare.Unknown:        "It is unknown whether the policies differ.",
		compare.Equivalent:     "The policies are equivalent: every request gets the same decision, obligations and advice.",
		compare.MorePermissive: "The new policy is more permissive: it grants new access, and takes none away.",
		compare.LessPermissive: "The new policy is less permissive: it takes access away, and grants none.",
		compare.Incomparable:   "The policies are incomparable: the new one grants new access, and takes some away.",
		compare.SamePermits:    "The policies permit the same requests, but differ in other ways.",
	}[r.Relation]
}

// ChangeTitle returns such as "New access: Deny becomes Permit".
func ChangeTitle(t compare.Transition) string {
	kind := "Other change"
	switch {
	case t.From == t.To:
		return fmt.Sprintf("Other obligations or advice: %s stays %s", t.From, t.To)
	case t.Gains():
		kind = "New access"
	case t.Loses():
		kind = "Lost access"
	}
	return fmt.Sprintf("%s: %s becomes %s", kind, t.From, t.To)
}

// ChangeLines explains a change, with all its regions or only the first few.
func ChangeLines(c compare.Change, allRegions bool) []string {
	return slices.Concat(
		[]string{"For example:"}, ExampleLines(c.Witness.Example), sideLines(c.OldWitness, c.Witness),
		directiveLines(c), SuggestionLines(c.Suggestions), RegionLines(c.Regions, allRegions))
}

// sideLines says what each policy does with a request, and by which rule.
func sideLines(old, current *engine.Witness) (lines []string) {
	for side, w := range [...]*engine.Witness{old, current} {
		label := [...]string{"Before: ", "After:  "}[side]
		for i, line := range DeciderLines(w.Result) {
			if i == 0 {
				line = w.Result.Decision.String() + ", " + line
			}
			lines, label = append(lines, label+line), strings.Repeat(" ", len(label))
		}
	}
	return lines
}

func directiveLines(c compare.Change) (lines []string) {
	for side, list := range [...][]compare.Directive{c.Dropped, c.Added} {
		for _, d := range directivesOf(list) {
			lines = append(lines, [...]string{"It no longer gets ", "It now gets "}[side]+d.String())
			for _, a := range d.Assignments {
				lines = append(lines, source.Printable(fmt.Sprintf("  %s = %s", a.ID, quoted(a.DataType, a.Value))))
			}
		}
	}
	if c.From == c.To && compare.LookAlike(c.Dropped, c.Added) {
		lines = append(lines, "The values are the same for this request, but the expressions that give them differ.")
	}
	return lines
}

// WriteComparison writes the relation and the changes for people.
func WriteComparison(w io.Writer, r *compare.Result, allRegions bool) error {
	var b strings.Builder
	fmt.Fprintln(&b, RelationSentence(r))
	for _, line := range WhoLines(r) {
		fmt.Fprintf(&b, "  %s\n", line)
	}
	section := func(title string, lines ...string) {
		fmt.Fprintf(&b, "\n%s\n", title)
		for _, line := range lines {
			fmt.Fprintf(&b, "  %s\n", line)
		}
	}
	var suggested []engine.Suggestion
	for _, c := range r.Changes {
		c.Suggestions = slices.DeleteFunc(slices.Clone(c.Suggestions), func(s engine.Suggestion) bool { return slices.Contains(suggested, s) })
		suggested = append(suggested, c.Suggestions...)
		section(ChangeTitle(c.Transition), ChangeLines(c, allRegions)...)
	}
	for rest := slices.Clone(r.Unknown); len(rest) > 0; {
		reason := rest[0].Reason
		var pairs []string
		rest = slices.DeleteFunc(rest, func(u compare.Undecided) bool {
			if u.Reason == reason {
				pairs = append(pairs, transitionWords(u.From, u.To))
			}
			return u.Reason == reason
		})
		section("Neither shown nor ruled out: "+strings.Join(pairs, ", "), "No answer: "+reason.String()+".")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func transitionWords(from, to xacml.Decision) string {
	if from == to {
		return "other obligations or advice with " + to.String()
	}
	return from.String() + " to " + to.String()
}
