package xacml

// A Result is a policy's answer to a request.
type Result struct {
	// Decision is Indeterminate, and means nothing, if Unknown is set.
	Decision Decision
	// CouldPermit and CouldDeny extend an Indeterminate to {P}, {D} or {DP}:
	// they tell what the decision might have been but for the error.
	CouldPermit, CouldDeny bool
	// Obligations and Advice are in document order, children before parents.
	// Those of a policy that is referenced twice come once.
	Obligations, Advice []Instruction
	// Trace runs from the root to the rule that decided, or to the policy that
	// decided by itself. It is empty for NotApplicable.
	Trace []Step
	// Cause is the error behind an Indeterminate, or behind the Deny that legacy
	// deny-overrides makes of one.
	Cause *Cause
	// Unknown is set when the decision depends on something that cannot be
	// evaluated, such as a vendor's function. Possible then has every decision
	// that could come out, and Trace leads to that place.
	Unknown  *Cause
	Possible []Decision
	// Doubt is set when the decision is certain but something that cannot be
	// evaluated could change the trace, the obligations or the advice.
	Doubt *Cause
}

// A Step is a policy, or if Rule is set one of its rules, and what that decided.
type Step struct {
	Policy   *Policy
	Rule     *Rule
	Decision Decision
}

// Element returns the step's rule or else its policy.
func (s Step) Element() *Element {
	if s.Rule != nil {
		return &s.Rule.Element
	}
	return &s.Policy.Element
}

// An Instruction is an obligation or an advice with its arguments evaluated.
type Instruction struct {
	ID        string
	Position  Position
	Arguments []Argument
}

// An Argument is one value of an Assignment.
type Argument struct {
	AttributeID, Category, Issuer string
	Value                         Value
}

// A Cause says why something has no value.
type Cause struct {
	Position Position
	// Function is the identifier of the function at fault, if there is one.
	Function string
	// Missing is the attribute that had to have a value, if that is the cause.
	Missing *Attribute
	Message string
	// Unknown tells that this is no error by the standard, but something that
	// cannot be evaluated here.
	Unknown bool
}

// String returns the place and the message.
func (c *Cause) String() string { return Diagnostic{Position: c.Position, Message: c.Message}.String() }
