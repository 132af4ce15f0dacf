package policytest

// The generator asks only a few things of each attribute, and the universe has
// a bag for each way to answer them all.

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// The attributes of the policies. Age comes only with Conditions.
var (
	Role     = build.Attribute(xacml.CategorySubject, "role", xacml.String)
	Action   = build.Attribute(xacml.CategoryAction, "action", xacml.String)
	Resource = build.Attribute(xacml.CategoryResource, "resource", xacml.String)
	Age      = build.Attribute(xacml.CategorySubject, "age", xacml.Integer)
)

// Other is the value that stands in the universe for all those that no policy names.
const Other = "other"

// Values returns the values that the policies may name for Role, Action or Resource.
func (o Options) Values(a xacml.Attribute) []string {
	switch {
	case a == Role:
		return []string{"admin", "staff", "guest"}
	case a == Action:
		return []string{"read", "write"}
	case o.Conditions:
		return []string{"report"}
	}
	return []string{"report", "log"}
}

// Universe returns requests such that, for any request at all, one of them is
// treated alike by every part of every policy with these options.
//
// It is also complete for a question that asks whether an attribute has one of
// its Values, or has any value. With Conditions it is so for whether Action has
// an Other value, whether Action or Age has two values, and whether Age has a
// value below 18 or one of 18 or more. It has 225 requests, or with Conditions 1,782.
func Universe(opts Options) []*xacml.Request {
	requests := []*xacml.Request{{}}
	for _, a := range []xacml.Attribute{Role, Action, Resource, Age} {
		var extended []*xacml.Request
		for _, texts := range opts.bags(a) {
			bag := xacml.Bag{Attribute: a}
			for text := range strings.FieldsSeq(texts) {
				bag.Values = append(bag.Values, build.Value(a.DataType, text))
			}
			for _, r := range requests {
				if len(bag.Values) > 0 {
					r = &xacml.Request{Bags: append(slices.Clip(r.Bags), bag)}
				}
				extended = append(extended, r)
			}
		}
		requests = extended
	}
	return requests
}

// bags returns the bags of an attribute, each as its values with spaces between.
func (o Options) bags(a xacml.Attribute) []string {
	switch {
	case a == Age && o.Conditions:
		return []string{"", "17", "18", "17 17", "18 18", "17 18"}
	case a == Age:
		return []string{""}
	case a == Action && o.Conditions:
		return append(subsets(append(o.Values(a), Other)), "read read", "write write", Other+" "+Other)
	}
	return append(subsets(o.Values(a)), Other)
}

func subsets(values []string) []string {
	all := []string{""}
	for _, value := range values {
		for _, subset := range all {
			all = append(all, subset+" "+value)
		}
	}
	return all
}
