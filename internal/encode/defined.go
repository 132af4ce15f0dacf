package encode

// A function that is left as a term often fails on arguments that the logic can
// describe. Then at least its Indeterminate is exact.

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// defined returns where f has a result for all the values of args, if that is known.
func (v *Vocabulary) defined(f *xacml.Function, args []*operand) (_ dl.Concept, known bool) {
	switch f.Family() {
	case builtin.Vendor, builtin.RegexpMatch, builtin.NOf,
		builtin.XPathNodeCount, builtin.XPathNodeEqual, builtin.XPathNodeMatch:
		return dl.Top, false
	case builtin.Divide, builtin.Mod:
		zero := v.compareWith(args[1], builtin.Equal, parsed(f.Operand(), "0"))
		return v.store.And(zero, v.inhabited(args[0]).sure).Not(), v.inhabited(args[0]).exact()
	case builtin.ToInteger:
		var odd []dl.Concept
		for _, text := range [...]string{"NaN", "INF", "-INF"} {
			odd = append(odd, v.compareWith(args[0], builtin.Equal, parsed(xacml.Double, text)))
		}
		return v.store.Or(odd...).Not(), true
	case builtin.ToDouble:
		// From here on an integer is rounded to an infinity.
		limit := new(big.Int).Lsh(big.NewInt(1<<54-1), 970).String()
		above := v.compareWith(args[0], builtin.GreaterOrEqual, parsed(xacml.Integer, limit))
		return v.store.Or(above, v.compareWith(args[0], builtin.LessOrEqual, parsed(xacml.Integer, "-"+limit))).Not(), true
	case builtin.FromString:
		form, ok := lexicalForms[f.Operand()]
		if !ok {
			return dl.Top, f.Operand() == xacml.AnyURI
		}
		return v.allMatch("^"+space+"*("+form+")"+space+"*$", args[0])
	case builtin.Substring:
		return v.sliceable(args)
	}
	return dl.Top, true
}

// allMatch returns where a pattern is found in every value of o, if that is known.
func (v *Vocabulary) allMatch(pattern string, o *operand) (_ dl.Concept, known bool) {
	matches := predicateOf(xacml.FunctionNamed("string-regexp-match"))
	misses := v.exists(matches.not(), &operand{members: []member{{value: xacml.StringValue(pattern)}}}, o)
	return misses.sure.Not(), misses.exact()
}

// sliceable is defined for a substring whose ends are constants: the text must reach them.
func (v *Vocabulary) sliceable(args []*operand) (_ dl.Concept, known bool) {
	var ends [2]int
	for i, arg := range args[1:] {
		if arg.Bag || len(arg.members) != 1 || !arg.constant() {
			return dl.Top, false
		}
		ends[i], _ = strconv.Atoi(arg.members[0].value.Key()) // out of range is the nearest in range
	}
	if ends[0] < 0 || ends[1] != -1 && ends[1] < ends[0] {
		return v.allMatch(`[^\s\S]`, args[0])
	}
	return v.allMatch(fmt.Sprintf(`^[\s\S]{%d}`, max(ends[0], ends[1])), args[0])
}

// lexicalForms has the datatypes whose valid texts a short pattern describes exactly.
var lexicalForms = map[xacml.DataType]string{
	xacml.Boolean:           `[tT][rR][uU][eE]|[fF][aA][lL][sS][eE]|0|1`,
	xacml.Double:            `[+\-]?(([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+\-]?[0-9]+)?|INF)|NaN`,
	xacml.Integer:           `[+\-]?[0-9]+`,
	xacml.YearMonthDuration: `-?P([0-9]+Y([0-9]+M)?|[0-9]+M)`,
}
