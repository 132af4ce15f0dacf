package lint

import (
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxRelated is how many other places one finding lists.
const maxRelated = 5

// An identity is what must differ between the rules of a policy, or between policies.
type identity struct {
	parent      *xacml.Policy
	id, version string
	isSet       bool
}

func identityOf(s xacml.Step) identity {
	if s.Rule != nil {
		return identity{parent: s.Policy, id: s.Rule.ID}
	}
	return identity{id: s.Policy.ID, version: s.Policy.Version, isSet: s.Policy.IsSet}
}

// sameIDs returns the groups of elements that have one identity.
func sameIDs(steps []xacml.Step) (groups [][]xacml.Step) {
	first, group := make(map[identity]int, len(steps)), map[identity]int{}
	for i, s := range steps {
		id := identityOf(s)
		earlier, repeats := first[id]
		if !repeats || id.id == "" {
			first[id] = i
			continue
		}
		if _, ok := group[id]; !ok {
			group[id], groups = len(groups), append(groups, []xacml.Step{steps[earlier]})
		}
		groups[group[id]] = append(groups[group[id]], s)
	}
	return groups
}

// flagSameIDs reports a group once, at its second member.
func (r *reporter) flagSameIDs(group []xacml.Step, members string) {
	place := r.places.Step(group[1])
	f := r.add(place, place.Position, "", "%d %s have the id %s.", len(group), members, quote(place.ID))
	for i := 0; f != nil && i < len(group) && i <= maxRelated; i++ {
		if i != 1 {
			f.Related = append(f.Related, finding.Related{Place: r.places.Step(group[i]), Role: "has the same id"})
		}
	}
}

func checkIDs(p *pass) {
	steps := make([]xacml.Step, 0, len(p.nodes))
	for _, n := range p.nodes {
		if n.Element().Position.Line > 0 { // which the policy set that stands for a folder lacks
			steps = append(steps, n.Step)
		}
	}
	for _, group := range sameIDs(steps) {
		switch first := group[0]; {
		case first.Rule != nil:
			p.flagSameIDs(group, "rules of policy "+quote(first.Policy.ID))
		case first.Policy.IsSet:
			p.flagSameIDs(group, "policy sets")
		default:
			p.flagSameIDs(group, "policies")
		}
	}
}
