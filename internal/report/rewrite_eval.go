package report

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

const (
	// maxListedSteps keeps the trace of an endless reduction small.
	maxListedSteps = 10_000
	// maxNormalFormLength matters since a few steps can double a term many times.
	maxNormalFormLength = 64 << 20
)

// A ReductionStatus says how a reduction ended.
type ReductionStatus string

// The ways for a reduction to end.
const (
	ReducedToValue ReductionStatus = "value"
	ReductionStuck ReductionStatus = "stuck"
	ReductionLoops ReductionStatus = "loop"
	ReductionLimit ReductionStatus = "limit"
)

// A Reduction is the evaluation of one term.
type Reduction struct {
	Term       string          `json:"term"`
	Status     ReductionStatus `json:"status"`
	NormalForm string          `json:"normal_form,omitempty"`
	Reason     string          `json:"reason,omitempty"`
	StepCount  int             `json:"step_count"`
	// Steps is nil unless they were asked for.
	Steps    []ReductionStep `json:"steps,omitzero"`
	Unlisted bool            `json:"more_steps,omitempty"`
}

// A ReductionStep is one rewriting.
type ReductionStep struct {
	// Term is the whole term after the step, or "" if the redex lies too deep.
	Term   string `json:"term"`
	Redex  string `json:"redex"`
	Reduct string `json:"reduct"`
	// By is the rule's file and line, "built in" or "as before".
	By   string       `json:"by"`
	Rule *RewriteRule `json:"rule,omitempty"`
}

// Reduce evaluates a term.
func Reduce(ctx context.Context, e *rewrite.Evaluator, t term.Term, withSteps bool) *Reduction {
	r := &Reduction{Term: e.String(t), Status: ReductionLimit}
	if withSteps {
		r.Steps = []ReductionStep{}
		e.Trace = func(step rewrite.Step) bool {
			if r.Unlisted = len(r.Steps) == maxListedSteps; !r.Unlisted {
				r.Steps = append(r.Steps, reductionStep(e.System, step))
			}
			return !r.Unlisted
		}
	}
	normal, err := e.Reduce(ctx, t)
	r.StepCount = e.Steps
	if _, loops := errors.AsType[*rewrite.LoopError](err); loops {
		r.Status = ReductionLoops
	}
	if errors.Is(err, context.DeadlineExceeded) {
		err = errors.New("no normal form in time; raise --timeout")
	}
	if err != nil {
		r.Reason = err.Error()
		return r
	}
	text, whole := "", false
	if e.Size(normal) < maxNormalFormLength {
		text, whole = e.Format(normal, maxNormalFormLength)
	}
	switch {
	case !whole:
		r.Reason = fmt.Sprintf("the normal form is past the limit of %d MiB: %s", maxNormalFormLength>>20, e.String(normal))
	case e.HasCall(normal):
		r.Status, r.NormalForm, r.Reason = ReductionStuck, text, e.WhyStuck(normal)
	default:
		r.Status, r.NormalForm = ReducedToValue, text
	}
	return r
}

func reductionStep(s *rewrite.System, step rewrite.Step) ReductionStep {
	out := ReductionStep{Redex: s.String(step.Redex), Reduct: s.String(step.Reduct), By: "built in"}
	if step.Whole != term.None {
		out.Term = s.String(step.Whole)
	}
	if step.Remembered {
		out.By = "as before"
	}
	if step.Rule != nil {
		rule := rewriteRule(s, step.Rule)
		out.By, out.Rule = rule.fileLine(), &rule
	}
	return out
}

// WriteReduction writes the steps, if they were asked for, and the normal form, if there is one.
func WriteReduction(w io.Writer, format Format, r *Reduction) error {
	if format == JSON {
		return WriteJSON(w, r)
	}
	var b strings.Builder
	if r.Steps != nil {
		fmt.Fprintf(&b, "   %s\n", source.Printable(r.Term))
	}
	for _, step := range r.Steps {
		if step.Term == "" {
			step.Term = "… " + step.Reduct + " …"
		}
		fmt.Fprintf(&b, "-> %-44s  # %s\n", source.Printable(step.Term), step.By)
	}
	if r.Unlisted {
		fmt.Fprintf(&b, "   … only the first %d steps are listed\n", maxListedSteps)
	}
	if r.NormalForm != "" {
		fmt.Fprintln(&b, source.Printable(r.NormalForm))
	}
	_, err := io.WriteString(w, b.String())
	return err
}
