package compile

// How an RW request is put to a compiled policy. As in the paper's Figure 6,
// the resource is the predicate's name, with an attribute for each parameter.

import (
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/rw"
	"github.com/xacml-reasoner/reasoner/xacml"
)

const (
	subjectID  = "urn:oasis:names:tc:xacml:1.0:subject:subject-id"
	resourceID = "urn:oasis:names:tc:xacml:1.0:resource:resource-id"
	actionID   = "urn:oasis:names:tc:xacml:1.0:action:action-id"
	// parameterID is not the paper's, whose values have the form "agent=a1". A
	// request in that form must lack the attribute, and not name some other agent.
	parameterID = "urn:rw:parameter:"
	// stateID holds each true variable, as rw.Variable.String writes it.
	stateID = "urn:rw:state"
)

func text(category, id string) xacml.Attribute { return build.Attribute(category, id, xacml.String) }

// slotsOf returns the attribute for each slot that a predicate's formulas start with.
func slotsOf(p *rw.Predicate) []xacml.Attribute {
	slots := []xacml.Attribute{rw.UserSlot: text(xacml.CategorySubject, subjectID)}
	for _, parameter := range p.Parameters {
		slots = append(slots, text(xacml.CategoryResource, parameterID+parameter.Name))
	}
	return slots
}

// Request returns r in XACML. Only a policy with StateInRequest looks at the state.
func Request(r rw.Request, state rw.State) *xacml.Request {
	request := &xacml.Request{}
	add := func(a xacml.Attribute, texts ...string) {
		bag := xacml.Bag{Attribute: a}
		for _, s := range texts {
			bag.Values = append(bag.Values, xacml.StringValue(s))
		}
		request.Bags = append(request.Bags, bag)
	}
	add(text(xacml.CategoryAction, actionID), r.Action.String())
	add(text(xacml.CategoryResource, resourceID), r.Variable.Predicate.Name)
	values := r.Slots()
	for i, slot := range slotsOf(r.Variable.Predicate) {
		add(slot, values[i])
	}
	if len(state) > 0 {
		add(text(xacml.CategoryEnvironment, stateID), slices.Sorted(maps.Keys(state))...)
	}
	return request
}
