package concrete

// A move follows one random path from an expression down to an attribute. At each
// function it keeps the other arguments as they are, and solves for one.

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	// maxVisits bounds the expressions that one move visits.
	maxVisits = 200
	// maxResized is the largest size that a move gives to a bag.
	maxResized = 64
)

// aim changes the request so that e may have a value, or if it is a bag may hold it.
func (s *search) aim(e *xacml.Expr, want xacml.Value) {
	if e, s.fuel = encode.Resolved(e), s.fuel-1; s.fuel < 0 || !s.varies(e) || want.DataType() != e.Type.DataType {
		return
	}
	if e.Kind == xacml.ExprDesignator {
		s.put(e.Attribute, want)
		return
	}
	switch family := e.Function.Family(); {
	case family == builtin.OneAndOnly && encode.Resolved(e.Args[0]).Kind == xacml.ExprDesignator:
		s.replace(encode.Resolved(e.Args[0]).Attribute, want)
	case family == builtin.BagSize:
		s.resize(e.Args[0], want)
	case family == builtin.Intersection, family == builtin.And && isTrue(want), family == builtin.Or && !isTrue(want):
		for _, arg := range e.Args {
			s.aim(arg, want)
		}
	case family == builtin.OneAndOnly, family == builtin.Bag, family == builtin.Union:
		s.aim(e.Args[s.varying(e.Args)], want)
	case family >= builtin.IsIn && family <= builtin.SetEquals:
		s.solve(xacml.FunctionNamed("string-equal"), e.Args, want)
	case family.HigherOrder():
		s.solve(e.Args[0].Function, e.Args[1:], want)
	default:
		s.solve(e.Function, e.Args, want)
	}
}

func isTrue(v xacml.Value) bool { return v.Equal(xacml.BooleanValue(true)) }

// varies tells whether e has an attribute in it.
func (s *search) varies(e *xacml.Expr) bool {
	e = encode.Resolved(e)
	varies, known := s.variable[e]
	if !known {
		varies = e.Kind == xacml.ExprDesignator || slices.ContainsFunc(e.Args, s.varies)
		s.variable[e] = varies
	}
	return varies
}

// varying returns the index of an argument that varies. There must be one.
func (s *search) varying(args []*xacml.Expr) int {
	for {
		if i := s.IntN(len(args)); s.varies(args[i]) {
			return i
		}
	}
}

// solve aims at an argument so that f gives want. Of a bag it takes one value.
func (s *search) solve(f *xacml.Function, args []*xacml.Expr, want xacml.Value) {
	if f.Family() == builtin.Concatenate && s.oneIn(2) {
		s.split(args, want.String())
		return
	}
	i := s.varying(args)
	values := make([]xacml.Value, len(args))
	for j, arg := range args {
		has, _ := s.values(s.request, arg)
		if len(has) > 0 && (j == i || !s.varies(arg) || !s.oneIn(8)) {
			values[j] = pick(s, has)
		} else if values[j] = s.anyValue(arg.Type.DataType); j != i {
			s.aim(arg, values[j])
		}
	}
	guesses := s.guesses(f, values, i, want)
	if s.oneIn(2) {
		s.Shuffle(len(guesses), func(a, b int) { guesses[a], guesses[b] = guesses[b], guesses[a] })
	}
	right := slices.IndexFunc(guesses, func(guess xacml.Value) bool {
		if values[i] = guess; f.Family() == builtin.Equal {
			return values[0].Equal(values[1]) == isTrue(want)
		}
		got, ok := s.call(f, values...)
		return ok && got.Equal(want)
	})
	s.aim(args[i], guesses[max(right, 0)])
}

// split deals a text out to the arguments of a concatenation.
func (s *search) split(args []*xacml.Expr, text string) {
	for i, arg := range args {
		piece := text
		if !s.varies(arg) {
			piece = s.constantText(arg)
		} else if i+1 < len(args) {
			piece = s.upTo(text, s.constantText(args[i+1]))
		}
		if value, err := xacml.ParseValue(arg.Type.DataType, piece); err == nil {
			s.aim(arg, value)
		}
		text = strings.TrimPrefix(text, piece)
	}
}

// constantText returns "" for an expression that varies.
func (s *search) constantText(e *xacml.Expr) string {
	if values, _ := s.values(s.request, e); len(values) > 0 && !s.varies(e) {
		return values[0].String()
	}
	return ""
}

// upTo returns what comes before some occurrence of next in text.
func (s *search) upTo(text, next string) string {
	var starts []string
	for i := range text + " " {
		if len(text)-i >= len(next) && text[i:i+len(next)] == next {
			starts = append(starts, text[:i])
		}
	}
	if len(starts) == 0 {
		return text
	}
	return pick(s, starts)
}

// resize adds a value to a bag or takes one away, or gives a designator the size at once.
func (s *search) resize(bag *xacml.Expr, size xacml.Value) {
	n, _ := number(size)
	if n.Sign() < 0 || n.Num().BitLen() > 16 || n.Num().Int64() > maxResized {
		return
	}
	for range maxResized {
		has, _ := s.values(s.request, bag)
		switch want := int(n.Num().Int64()); {
		case len(has) == want || s.fuel < 0:
			return
		case len(has) < want:
			s.grow(bag, pick(s, s.near(s.anyValue(bag.Type.DataType), bag.Type.DataType)))
		default:
			s.remove(pick(s, attributesIn(bag)))
		}
	}
}

// grow is aim for a bag that is to keep its other values.
func (s *search) grow(bag *xacml.Expr, value xacml.Value) {
	switch bag = encode.Resolved(bag); {
	case bag.Kind == xacml.ExprDesignator:
		s.add(bag.Attribute, value)
	case bag.Kind == xacml.ExprApply && bag.Function.Family() == builtin.Union && s.varies(bag):
		s.grow(bag.Args[s.varying(bag.Args)], value)
	case bag.Kind == xacml.ExprApply && bag.Function.Family() == builtin.Intersection:
		if s.fuel--; s.fuel >= 0 {
			s.grow(bag.Args[0], value)
			s.grow(bag.Args[1], value)
		}
	default:
		s.aim(bag, value)
	}
}
