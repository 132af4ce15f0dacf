package report

// The JSON form of a comparison.

import (
	"github.com/xacml-reasoner/reasoner/internal/compare"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Comparison is the JSON form of the compare command's result.
type Comparison struct {
	Relation   compare.Relation `json:"relation"`
	Changes    []Change         `json:"changes"`
	Unknown    []Undecided      `json:"unknown"`
	Properties []Property       `json:"properties"`
	Linked     *Linked          `json:"linked,omitempty"`
}

// A Change is the JSON form of a pair of decisions that occurs.
type Change struct {
	From       xacml.Decision `json:"from"`
	To         xacml.Decision `json:"to"`
	Witness    *Witness       `json:"witness"`
	OldWitness *Witness       `json:"old_witness"`
	Dropped    []Directive    `json:"dropped"`
	Added      []Directive    `json:"added"`
	Regions
}

// A Directive is the JSON form of an obligation or an advice that a witness gets.
type Directive struct {
	Kind string `json:"kind"`
	Place
	Assignments []assignment `json:"assignments"`
}

// An Undecided is the JSON form of a pair of decisions that may occur.
type Undecided struct {
	From   xacml.Decision `json:"from"`
	To     xacml.Decision `json:"to"`
	Reason string         `json:"reason"`
}

// ComparisonOf returns the JSON form of r.
func ComparisonOf(r *compare.Result) Comparison {
	c := Comparison{Relation: r.Relation, Changes: []Change{}, Unknown: []Undecided{}, Properties: Properties(r.Properties)}
	for _, change := range r.Changes {
		c.Changes = append(c.Changes, Change{
			From: change.From, To: change.To, Witness: WitnessOf(change.Witness), OldWitness: WitnessOf(change.OldWitness),
			Dropped: directivesOf(change.Dropped), Added: directivesOf(change.Added), Regions: RegionsOf(change.Regions),
		})
	}
	for _, u := range r.Unknown {
		c.Unknown = append(c.Unknown, Undecided{u.From, u.To, u.Reason.String()})
	}
	return c
}

func directivesOf(list []compare.Directive) []Directive {
	directives := make([]Directive, len(list))
	for i, d := range list {
		kind := "obligation"
		if d.IsAdvice {
			kind = "advice"
		}
		place := placeOf(kind, &xacml.Element{ID: d.ID, Position: d.Position})
		directives[i] = Directive{kind, place, instructionsOf([]xacml.Instruction{d.Instruction})[0].Assignments}
	}
	return directives
}
