package smtlib

// Each service as concepts to satisfy.

import (
	"context"
	"fmt"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/verify"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxGates bounds the concepts of the questions about rules, at about 1 GB of script.
const maxGates = 1 << 24

// A question is a concept, and what follows if some request is in it.
type question struct {
	claim   string
	concept dl.Concept
}

type asker struct {
	*engine.World
	questions []question
	warnings  []source.Diagnostic
}

func (a *asker) ask(concept dl.Concept, format string, args ...any) {
	a.questions = append(a.questions, question{fmt.Sprintf(format, args...), concept})
}

func (a *asker) decisions(t *tree) {
	for d := range xacml.Indeterminate + 1 {
		a.ask(t.gets(d), "some request gets %s", d)
	}
}

func (a *asker) properties(t *tree) {
	for _, p := range a.Scope.Properties {
		if p.Mode == dlang.NeverChanges {
			a.warnings = append(a.warnings, source.Errorf(p.Position, "%s is about a change, and the script does not ask about it", p.Name))
			continue
		}
		witness := a.Store.And(a.Link.Own(p.When), t.gets(verify.Sought(p)...))
		if p.Together != nil {
			second := a.Store.And(a.Link.Own(p.Together.When), t.gets(p.Together.Decisions...), a.Background)
			witness = a.Store.And(witness, a.Twin(p.Same)(second))
		}
		verdict := verify.Fails
		if p.Mode == dlang.Sometimes {
			verdict = verify.Holds
		}
		a.ask(witness, "property %s %s", p.Name, verdict)
	}
}

func (a *asker) changes(before, after *tree) {
	for from := range xacml.Indeterminate + 1 {
		for to := range xacml.Indeterminate + 1 {
			if from != to {
				a.ask(a.Store.And(before.gets(from), after.gets(to)), "%s changes to %s", from, to)
			}
		}
	}
}

func (a *asker) rules(ctx context.Context, t *tree) (err error) {
	t.root.policy.Walk(func(p *xacml.Policy) {
		for i := 0; i < len(p.Rules) && err == nil; i++ {
			a.ask(t.needs(p, i), "rule %s is needed", p.Rules[i].Position)
			if err = ctx.Err(); a.Store.Len() > maxGates {
				err = source.Errorf(p.Position, "the questions about rules are past the limit of %d gates; export a part of the policy", maxGates)
			}
		}
	})
	return err
}
