package report

import (
	"github.com/xacml-reasoner/reasoner/internal/query"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Query is the JSON form of the query command's result.
type Query struct {
	Decisions []QueryDecision `json:"decisions"`
	Unknown   []QueryDecision `json:"unknown"`
	Rules     []QueryRule     `json:"rules"`
	Vacuous   bool            `json:"vacuous"`
	*QueryWho
	Linked *Linked `json:"linked,omitempty"`
}

// A QueryDecision is the JSON form of the requests that get a decision.
type QueryDecision struct {
	Decision xacml.Decision `json:"decision"`
	Witness  *Witness       `json:"witness,omitempty"`
	Reason   string         `json:"reason,omitempty"`
	Regions
}

// A QueryRule is the JSON form of a rule that can apply.
type QueryRule struct {
	Place
	Effect  xacml.Decision `json:"effect"`
	Applies string         `json:"applies"`
	Decides string         `json:"decides"`
}

// QueryWho is the JSON form of the minimal sets. The Witnesses are in the order of the Sets.
type QueryWho struct {
	Sets      [][]string `json:"who"`
	Witnesses []*Witness `json:"who_witnesses"`
	Complete  bool       `json:"who_complete"`
	Reason    string     `json:"who_reason,omitempty"`
}

// QueryOf returns the JSON form of a result.
func QueryOf(r *query.Result, linked *Linked) Query {
	q := Query{Decisions: queryDecisions(r.Outcomes), Unknown: queryDecisions(r.Unknown), Rules: []QueryRule{}, Vacuous: r.Vacuous, Linked: linked}
	for _, rule := range r.Rules {
		q.Rules = append(q.Rules, QueryRule{RulePlace(rule.Rule), rule.Effect, rule.Applies.String(), rule.Decides.String()})
	}
	if r.Who == nil {
		return q
	}
	if q.QueryWho = (&QueryWho{Sets: [][]string{}, Witnesses: []*Witness{}, Complete: r.Who.Complete}); !r.Who.Complete {
		q.Reason = r.Who.Reason.String()
	}
	for _, h := range r.Who.Holders {
		set := make([]string, len(h.Values))
		for i, v := range h.Values {
			if set[i] = v.Text; v.Other {
				set[i] = "(" + v.Text + ")"
			}
		}
		q.Sets, q.Witnesses = append(q.Sets, set), append(q.Witnesses, WitnessOf(h.Witness))
	}
	return q
}

func queryDecisions(outcomes []query.Outcome) []QueryDecision {
	decisions := make([]QueryDecision, len(outcomes))
	for i, o := range outcomes {
		decisions[i] = QueryDecision{Decision: o.Decision, Witness: WitnessOf(o.Witness), Regions: RegionsOf(o.Regions)}
		if o.Witness == nil {
			decisions[i].Reason = o.Reason.String()
		}
	}
	return decisions
}
