package xacml

// A Value is one value of a datatype.
type Value struct {
	dataType DataType
	text     string
}

// DataType returns the value's datatype.
func (v Value) DataType() DataType { return v.dataType }

// String returns the value as text that ParseValue reads back.
func (v Value) String() string { return v.text }

// StringValue returns s as a value of type String.
func StringValue(s string) Value { return Value{dataType: String, text: s} }
