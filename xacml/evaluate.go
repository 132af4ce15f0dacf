package xacml

// The evaluator follows section 7 of the XACML 3.0 core specification, and the
// tables of 2.0 for older policies. It decides each policy and variable once
// for a request, however often that is referenced.

import (
	"errors"
	"regexp"
	"time"
)

// EvalOptions supply what a policy and a request do not.
type EvalOptions struct {
	// Now gives the current time, date and dateTime to a request that lacks
	// them. It is called at most once for a request, and is time.Now if nil.
	Now func() time.Time
	// Vendor computes a function that the standard lacks. It returns
	// ErrUnknownFunction if it cannot; any other error is Indeterminate.
	// It must not keep args.
	Vendor func(id string, args []Operand) (Operand, error)
}

// ErrUnknownFunction leaves the result of a vendor's function unknown.
var ErrUnknownFunction = errors.New("the function is not understood")

// An Operand is an argument or a result of a function: a Value, a bag of
// Values, or as an argument a Function.
type Operand struct {
	Value    Value
	IsBag    bool
	Values   []Value
	Function *Function
}

// An Evaluator decides requests on one policy, which must be type-checked, as
// Load does, and must not change. It is for one goroutine at a time; any number
// of Evaluators can share a policy.
type Evaluator struct {
	opts     EvalOptions
	root     *node
	patterns map[string]*regexp.Regexp // those that are not constants

	// The rest is about the request in hand, whose number is round.
	round     uint64
	context   requestContext
	deleted   map[*Rule]bool
	variables map[*Variable]*variableValue
	stack     []Operand
	calls     int
}

// NewEvaluator returns an Evaluator of p.
func NewEvaluator(p *Policy, opts EvalOptions) *Evaluator {
	if opts.Now == nil {
		opts.Now = time.Now
	}
	return &Evaluator{opts: opts, root: newNode(p, map[*Policy]*node{}), variables: map[*Variable]*variableValue{}}
}

// Evaluate decides one request. For many, an Evaluator is faster.
func Evaluate(p *Policy, r *Request) Result { return NewEvaluator(p, EvalOptions{}).Evaluate(r) }

// Evaluate decides a request.
func (e *Evaluator) Evaluate(r *Request) Result { return e.EvaluateWithout(r, nil) }

// EvaluateWithout decides a request as if some rules were deleted.
func (e *Evaluator) EvaluateWithout(r *Request, deleted map[*Rule]bool) Result {
	e.begin(r)
	e.deleted = deleted
	return e.result(e.policy(e.root))
}

// Target returns the truth of a target in a policy of some version, with the
// cause if it is neither true nor false.
func (e *Evaluator) Target(r *Request, t Target, s Standard) (Truth, *Cause) {
	e.begin(r)
	return e.target(t, s).exported()
}

// Condition is like Target for a boolean expression. A nil one is true.
func (e *Evaluator) Condition(r *Request, x *Expr) (Truth, *Cause) {
	if x == nil {
		return IsTrue, nil
	}
	e.begin(r)
	return e.truth(x).exported()
}

// Expr returns the value of an expression, or else why it has none.
func (e *Evaluator) Expr(r *Request, x *Expr) (Operand, *Cause) {
	e.begin(r)
	result, f := e.expr(x)
	return result, f.cause()
}

func (e *Evaluator) begin(r *Request) {
	if r == nil {
		r = &Request{}
	}
	e.round++
	e.context = requestContext{request: r, standard: e.root.Standard, now: e.opts.Now}
	e.stack, e.calls = e.stack[:0], 0
}
