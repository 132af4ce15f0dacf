package report

import "github.com/xacml-reasoner/reasoner/xacml"

// An Evaluation is the decision on one request, with its reasons.
type Evaluation struct {
	// Decision is "unknown" if Unknown is set, and Possible then has the candidates.
	Decision    string           `json:"decision"`
	Extended    string           `json:"extended,omitempty"`
	Possible    []xacml.Decision `json:"possible,omitempty"`
	Obligations []instruction    `json:"obligations"`
	Advice      []instruction    `json:"advice"`
	Trace       []Place          `json:"trace"`
	Cause       *cause           `json:"cause,omitempty"`
	Unknown     *cause           `json:"unknown,omitempty"`
	Doubt       *cause           `json:"doubt,omitempty"`
	// Misses are the nearest of the elements that might have permitted.
	Misses      []miss `json:"misses"`
	OtherMisses int    `json:"other_misses"`

	steps []xacml.Step
	// grounds are what made the deciding rule apply.
	grounds []string
}

type instruction struct {
	ID          string       `json:"id"`
	Assignments []assignment `json:"assignments"`
}

type assignment struct {
	ID       string         `json:"id"`
	Category string         `json:"category,omitempty"`
	Issuer   string         `json:"issuer,omitempty"`
	DataType xacml.DataType `json:"datatype"`
	Value    string         `json:"value"`
}

type cause struct {
	File     string `json:"file"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Function string `json:"function,omitempty"`
	Message  string `json:"message"`
}

// Evaluate decides a request and explains that, with all misses or only the nearest.
func Evaluate(root *xacml.Policy, request *xacml.Request, opts xacml.EvalOptions, all bool) *Evaluation {
	x := newExplainer(root, request, opts)
	r := x.evaluator.Evaluate(request)
	e := &Evaluation{
		Decision: r.Decision.String(), Possible: r.Possible, Trace: TracePlaces(r.Trace), steps: r.Trace,
		Obligations: instructionsOf(r.Obligations), Advice: instructionsOf(r.Advice),
		Cause: x.cause(r.Cause), Unknown: x.cause(r.Unknown), Doubt: x.cause(r.Doubt), Misses: []miss{},
	}
	if r.CouldDeny {
		e.Extended = "D"
	}
	if r.CouldPermit {
		e.Extended += "P"
	}
	if r.Unknown != nil {
		e.Decision = "unknown"
		return e
	}
	if n := len(r.Trace); n > 0 && r.Trace[n-1].Rule != nil && r.Cause == nil {
		e.grounds = x.grounds(r.Trace)
	}
	if r.Decision != xacml.Permit {
		e.Misses, e.OtherMisses = x.misses(root, r.Trace, all)
	}
	return e
}

func instructionsOf(list []xacml.Instruction) []instruction {
	result := make([]instruction, len(list))
	for i, in := range list {
		result[i] = instruction{in.ID, make([]assignment, len(in.Arguments))}
		for j, a := range in.Arguments {
			result[i].Assignments[j] = assignment{a.AttributeID, a.Category, a.Issuer, a.Value.DataType(), a.Value.String()}
		}
	}
	return result
}

func (x *explainer) cause(c *xacml.Cause) *cause {
	if c == nil {
		return nil
	}
	return &cause{c.Position.File, c.Position.Line, c.Position.Column, c.Function, x.message(c)}
}
