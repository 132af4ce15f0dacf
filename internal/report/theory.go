package report

// A theory in the notation of Kolovski, Hendler and Parsia.

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/ddl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A TheoryRule is the JSON form of a rule of a theory.
type TheoryRule struct {
	Name   string `json:"name"`
	Body   string `json:"body"`
	Head   string `json:"head"`
	Strict bool   `json:"strict"`
	// From is the rule or the policy that it stands for.
	From *Place `json:"from,omitempty"`
}

// A Theory is a policy's DDL⁻ theory as text.
type Theory struct {
	// Definitions name the concepts that are used twice, as "C1 ≡ …".
	Definitions []string     `json:"definitions"`
	Rules       []TheoryRule `json:"rules"`
	// Superiority has chains such as "r1, r2 > r3": each rule is superior to all after a ">".
	Superiority []string `json:"superiority"`
	Literals    []string `json:"literals"`
}

// TheoryOf writes out the theory of a world's policy.
func TheoryOf(w *engine.World, theory *ddl.Theory) *Theory {
	t := &Theory{Rules: []TheoryRule{}, Superiority: []string{}, Literals: []string{}}
	n := newNotation(w)
	for _, s := range theory.Subjects {
		for _, r := range s.Rules {
			n.count(s.Guard)
			n.count(r.Concept)
		}
	}
	names := subjectNames(theory)
	literal := func(l ddl.Literal) string { return l.Effect.String() + "-" + names[l.Subject] }
	for _, s := range theory.Subjects {
		var chain strings.Builder
		heads := map[ddl.Effect]bool{}
		for i, r := range s.Rules {
			body := n.conjuncts(s.Guard, r.Concept)
			for _, l := range r.Premises {
				body = append(body, literal(l))
			}
			if len(body) == 0 {
				body = []string{"⊤"}
			}
			rule := TheoryRule{Name: "r" + strconv.Itoa(len(t.Rules)+1), Body: strings.Join(body, " ⊓ "), Head: literal(ddl.Literal{Subject: s, Effect: r.Head}), Strict: r.Strict}
			if r.From != nil {
				rule.From = new(placeOf("", r.From))
			}
			if !heads[r.Head] {
				heads[r.Head], t.Literals = true, append(t.Literals, rule.Head)
			}
			if i > 0 && s.Rules[i-1].Head == r.Head {
				chain.WriteString(", ")
			} else if i > 0 {
				chain.WriteString(" > ")
			}
			chain.WriteString(rule.Name)
			t.Rules = append(t.Rules, rule)
		}
		if len(heads) > 1 {
			t.Superiority = append(t.Superiority, chain.String())
		}
	}
	t.Definitions = n.definitions
	return t
}

// subjectNames tells apart policies with one id by a number.
func subjectNames(theory *ddl.Theory) map[*ddl.Subject]string {
	names, policies, taken := map[*ddl.Subject]string{}, map[*xacml.Policy]string{}, map[string]int{}
	for _, s := range theory.Subjects {
		if policies[s.Policy] == "" {
			name := source.Printable(dlang.Spell(s.Policy.ID))
			if taken[name]++; taken[name] > 1 {
				name += "#" + strconv.Itoa(taken[name])
			}
			policies[s.Policy] = name
		}
		names[s] = policies[s.Policy] + [...]string{
			ddl.Decided: "", ddl.Combined: "/combined", ddl.SomeDoubtful: "/some-doubtful", ddl.SomeOpposed: "/some-opposed",
		}[s.Stage]
	}
	return names
}

// WriteText writes the theory for people.
func (t *Theory) WriteText(w io.Writer) error {
	var strict, defeasible []string
	for _, r := range t.Rules {
		line := fmt.Sprintf("%s: %s ↦ %s", r.Name, r.Body, r.Head)
		if r.From != nil {
			line += fmt.Sprintf("    # %q, %s", r.From.ID, FileLine(source.Position{File: r.From.File, Line: r.From.Line}))
		}
		if r.Strict {
			strict = append(strict, line)
		} else {
			defeasible = append(defeasible, line)
		}
	}
	b := bufio.NewWriter(w)
	fmt.Fprintln(b, "D = (K, Rs ∪ Rd, >, L)")
	section := func(heading string, lines []string) {
		if len(lines) > 0 {
			fmt.Fprintf(b, "\n%s\n  %s\n", heading, strings.Join(lines, "\n  "))
		}
	}
	section("K, for concepts that are used twice:", t.Definitions)
	section("Rs, the strict rules:", strict)
	section("Rd, the defeasible rules:", defeasible)
	section(">, the superiority relation, which is transitive:", t.Superiority)
	section("L, the effect literals:", t.Literals)
	return b.Flush()
}
