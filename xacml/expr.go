package xacml

// An ExprKind tells which fields of an Expr are set.
type ExprKind uint8

// The kinds of expression.
const (
	ExprValue      ExprKind = iota // AttributeValue: Value
	ExprDesignator                 // AttributeDesignator: Attribute, MustBePresent
	ExprSelector                   // AttributeSelector: Selector, MustBePresent
	ExprApply                      // Apply: Function, Args
	ExprFunction                   // Function, the argument of a higher-order function: Function
	ExprVariable                   // VariableReference: Variable
)

// An Expr is an expression. Equal designators of Matches may share one Expr,
// which then has the position of the first; the Match has its own.
type Expr struct {
	Kind          ExprKind
	Position      Position
	Type          Type // set by the type check
	Value         Value
	Attribute     Attribute
	Selector      *Selector
	MustBePresent bool
	Function      *Function
	Args          []*Expr
	Variable      *Variable
}

// A Type is a datatype, or a bag of it. DataType is "" where the type is not
// known, as for the result of a vendor's function.
type Type struct {
	DataType DataType
	Bag      bool
}

// An Attribute names a bag of values. In a designator, an empty Issuer sees
// the values of every issuer. Category is a 3.0 category in every version.
type Attribute struct {
	Category string
	ID       string
	DataType DataType
	Issuer   string
}

// The categories that every version of XACML has.
const (
	CategorySubject     = "urn:oasis:names:tc:xacml:1.0:subject-category:access-subject"
	CategoryResource    = "urn:oasis:names:tc:xacml:3.0:attribute-category:resource"
	CategoryAction      = "urn:oasis:names:tc:xacml:3.0:attribute-category:action"
	CategoryEnvironment = "urn:oasis:names:tc:xacml:3.0:attribute-category:environment"
)

// A Selector picks values from a request's XML content.
type Selector struct {
	Category          string // "" in 1.x and 2.0, where Path starts at the Request
	ContextSelectorID string
	Path              string
	DataType          DataType
	Namespaces        map[string]string // by prefix
}

// A Variable is a VariableDefinition. Variables form no cycle.
type Variable struct {
	ID       string
	Position Position
	Expr     *Expr
}

// String returns words such as "string" or "bag of string".
func (t Type) String() string {
	name := t.DataType.Name()
	if name == "" {
		name = "value"
	}
	if t.Bag {
		return "bag of " + name
	}
	return name
}
