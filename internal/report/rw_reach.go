package report

import (
	"io"

	"github.com/xacml-reasoner/reasoner/internal/rw"
	"github.com/xacml-reasoner/reasoner/internal/rw/reach"
)

// maxRWLemmas is how much of an invariant the text shows. JSON has it all.
const maxRWLemmas = 10

type rwStep struct {
	Agent    string      `json:"agent"`
	Action   string      `json:"action"`
	Variable rw.Variable `json:"variable"`
	Value    bool        `json:"value"`
	Rule     *rwRule     `json:"rule"`
}

type rwPlan struct {
	Verdict   reach.Verdict `json:"verdict"`
	Steps     []rwStep      `json:"steps"`
	Shortest  bool          `json:"shortest"`
	AtLeast   int           `json:"at_least"`
	Reason    string        `json:"reason,omitempty"`
	Invariant []string      `json:"invariant"`
}

// RWReach shows a plan, or why there is none.
func RWReach(w io.Writer, format Format, answer reach.Answer) error {
	plan := rwPlan{
		Verdict: answer.Verdict, Steps: []rwStep{}, AtLeast: answer.AtLeast, Reason: answer.Reason,
		Shortest:  answer.Verdict == reach.Reachable && answer.AtLeast == len(answer.Writes),
		Invariant: append([]string{}, answer.Invariant...),
	}
	for _, steps := range [][]reach.Step{answer.Writes, answer.Reads} {
		for _, s := range steps {
			plan.Steps = append(plan.Steps, rwStep{s.User, s.Action.String(), s.Variable, s.Value, newRWRule(s.Permission)})
		}
	}
	if format == JSON {
		return WriteJSON(w, plan)
	}
	var out rwLines
	switch answer.Verdict {
	case reach.Reachable:
		plan.addSteps(&out, len(answer.Writes))
	case reach.Unreachable:
		plan.addProof(&out)
	case reach.Unknown:
		if out.addf("UNKNOWN: %s.", plan.Reason); plan.AtLeast > 0 {
			out.addf("  A plan would take at least %d write(s).", plan.AtLeast)
		}
	}
	return out.flush(w)
}

func (p rwPlan) addSteps(out *rwLines, writes int) {
	switch {
	case writes == 0:
		out.addf("REACHABLE at the start, with no write.")
	case p.Shortest:
		out.addf("REACHABLE in %d write(s), and no fewer.", writes)
	default:
		out.addf("REACHABLE in %d writes. Time or memory ran out before shorter plans were ruled out; none has fewer than %d.", writes, p.AtLeast)
	}
	for i, s := range p.Steps {
		if i < writes {
			out.addf("%3d. %s sets %s to %t, by %s", i+1, rw.Quote(s.Agent), s.Variable, s.Value, s.Rule)
		} else {
			out.addf("%3d. %s reads that %s is %t, by %s", i+1, rw.Quote(s.Agent), s.Variable, s.Value, s.Rule)
		}
	}
}

func (p rwPlan) addProof(out *rwLines) {
	out.addf("UNREACHABLE: %s.", p.Reason)
	for _, lemma := range p.Invariant[:min(len(p.Invariant), maxRWLemmas)] {
		out.addf("  %s", lemma)
	}
	if more := len(p.Invariant) - maxRWLemmas; more > 0 {
		out.addf("  and %d more, which --format json lists", more)
	}
}
