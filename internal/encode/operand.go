package encode

// An expression is translated to an operand: where it has a value, and the
// members that the value is made of. A single value is a bag with exactly one
// member present, so that one set of quantifiers serves both.

import (
	"math/big"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/xacml"
)

var (
	booleanType = xacml.Type{DataType: xacml.Boolean}
	// unknownType suits any result of a vendor's function.
	unknownType = xacml.Type{Bag: true}
)

type typedExpr struct {
	expr *xacml.Expr
	xacml.Type
}

// An operand is the value of an expression. All but ok has meaning only where ok holds.
type operand struct {
	typedExpr
	ok      dl.Concept // not Indeterminate
	members []member
	size    func(n int) estimate // of a bag: whether it has n values or more, for n above 0
	truth   *Truth               // of a Boolean, if that is what it was made from
	set     bool                 // of a bag: its members may repeat a value that it has once
}

// A member is a constant, the values of a source, or the size of a bag.
type member struct {
	when dl.Concept // where it is present

	value xacml.Value

	source *source
	tag    dl.Concept // which of the source's values
	single bool       // there is exactly one of them
	within *member    // only those that are among these too

	counted *operand

	change
	// loose tells that a set function has kept one of several equal values, so
	// that how it is written is not known.
	loose bool
}

// A change is a function that has been applied to each value of a member, and
// that can be moved over to the constant in a comparison.
type change struct {
	lower, trim bool
	negated     bool     // before the offset is added
	offset      *big.Rat // nil for a number that is unchanged
}

func (m member) constant() bool { return m.source == nil && m.counted == nil }

// one tells whether m is one value where it is present.
func (m member) one() bool { return m.source == nil || m.single }

// plain tells whether m is values of a source as they are.
func (m member) plain() bool { return m.source != nil && m.within == nil && m.change == change{} }

func (m member) selection() dl.Selection { return dl.Selection{Role: m.source.role, Filler: m.tag} }

// constant tells whether the operand's value is the same for all requests.
func (o *operand) constant() bool {
	for _, m := range o.members {
		if !m.constant() || m.when != dl.Top {
			return false
		}
	}
	return true
}

// operand translates e, whose type is want if the type check could not tell.
func (v *Vocabulary) operand(e *xacml.Expr, want xacml.Type) *operand {
	key := typedExpr{e, e.Type}
	if e.Type.DataType == "" {
		key.Type = want
	}
	o := v.operands[key]
	if o == nil {
		o = v.translate(key)
		v.operands[key] = o
	}
	return o
}

func (v *Vocabulary) translate(e typedExpr) *operand {
	switch e.expr.Kind {
	case xacml.ExprValue:
		return &operand{typedExpr: e, members: []member{{value: e.expr.Value}}}
	case xacml.ExprDesignator:
		return v.required(v.whole(e, dl.Top, v.designator(e.expr.Attribute)))
	case xacml.ExprSelector:
		return v.selector(e)
	case xacml.ExprVariable:
		return v.operand(e.expr.Variable.Expr, e.Type)
	}
	return v.apply(e)
}

// required makes an empty bag an error if its expression says MustBePresent.
func (v *Vocabulary) required(o *operand) *operand {
	if o.expr.MustBePresent {
		o.ok = v.store.And(o.ok, o.size(1).sure)
	}
	return o
}

// whole returns the operand that has the values of m. Booleans are spelt out as
// constants, so that every function of them can be computed.
func (v *Vocabulary) whole(e typedExpr, ok dl.Concept, m member) *operand {
	o := &operand{typedExpr: e, ok: ok, members: []member{m}}
	if e.Bag {
		o.size = func(n int) estimate { return v.atLeast(n, m) }
	}
	if e.DataType == xacml.Boolean {
		o.members = []member{{value: xacml.BooleanValue(true)}, {value: xacml.BooleanValue(false)}}
		for i, b := range o.members {
			m.source.note(b.value)
			o.members[i].when = v.some(m, v.test(dl.OpEqual, b.value))
		}
	}
	return o
}

func (v *Vocabulary) apply(e typedExpr) *operand {
	f, args := e.expr.Function, v.arguments(e.expr)
	switch family := f.Family(); {
	case family >= builtin.And && family <= builtin.Not:
		return v.boolean(e, v.connective(e, args))
	case family >= builtin.Equal && family <= builtin.RFC822Match:
		return v.comparison(e, args)
	case family >= builtin.OneAndOnly && family <= builtin.SetEquals:
		return v.bagFunction(e, args)
	case family == builtin.Map:
		return v.pointwise(e, e.expr.Args[0].Function, args)
	case family.HigherOrder():
		return v.higherOrder(e, args)
	}
	return v.pointwise(e, f, args)
}

// arguments translates the arguments of an Apply, except those that are functions.
func (v *Vocabulary) arguments(e *xacml.Expr) []*operand {
	f, higher := e.Function, e.Function.Family().HigherOrder()
	if higher {
		f = e.Args[0].Function
	}
	args := make([]*operand, 0, len(e.Args))
	for _, arg := range e.Args {
		if arg.Kind == xacml.ExprFunction {
			continue
		}
		want := arg.Type
		if want.DataType == "" {
			want = parameter(f, len(args))
			want.Bag = want.Bag || higher
		}
		args = append(args, v.operand(arg, want))
	}
	return args
}

// parameter returns the type that f takes as argument i.
func parameter(f *xacml.Function, i int) xacml.Type {
	spec := builtin.Named(f.Name())
	if spec == nil {
		spec = builtin.Open(f.Name())
	}
	if spec == nil {
		return unknownType
	}
	p := spec.Param(i)
	if id := p.Kind.ID(); id != "" {
		return xacml.Type{DataType: xacml.DataType(id), Bag: p.Bag}
	}
	return xacml.Type{DataType: f.Operand(), Bag: p.Bag}
}

// allOK returns where no argument is Indeterminate.
func (v *Vocabulary) allOK(args []*operand) dl.Concept {
	oks := make([]dl.Concept, len(args))
	for i, a := range args {
		oks[i] = a.ok
	}
	return v.store.And(oks...)
}

// boolean returns t as an operand.
func (v *Vocabulary) boolean(e typedExpr, t Truth) *operand {
	o := &operand{typedExpr: e, ok: v.decided(t), truth: &t}
	for _, m := range [...]member{{when: t.True, value: xacml.BooleanValue(true)}, {when: t.True.Not(), value: xacml.BooleanValue(false)}} {
		if m.when != dl.Bottom {
			o.members = append(o.members, m)
		}
	}
	return o
}

// truthOf returns a Boolean operand as a Truth.
func (v *Vocabulary) truthOf(o *operand) Truth {
	if o.truth != nil {
		return *o.truth
	}
	return v.unless(o.ok, v.compareWith(o, builtin.Equal, xacml.BooleanValue(true)))
}
