package xacml

func (e *Evaluator) selected(x *Expr) ([]Value, *fault) {
	return nil, unknown(nil, x.Position, "the AttributeSelector %q is not evaluated", x.Selector.Path)
}

func (e *Evaluator) onNodes(f *Function, pos Position, _ []Operand) (Value, *fault) {
	return Value{}, unknown(f, pos, "%s is not evaluated", f)
}
