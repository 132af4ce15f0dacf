package concrete

// The edits of a request. None changes a slice of values in place, since the
// requests of a search share them.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/xacml"
)

// sees tells whether a designator of a sees the values of a bag.
func sees(a xacml.Attribute, bag xacml.Bag) bool {
	return len(bag.Values) > 0 && (a == bag.Attribute || a == anyIssuer(bag.Attribute))
}

// put makes a value the only one, or one more, or puts it in the place of one. Now and then it only takes one away.
func (s *search) put(a xacml.Attribute, value xacml.Value) {
	switch s.IntN(7) {
	case 0, 1:
		s.replace(a, value)
	case 2, 3:
		s.add(a, value)
	case 4, 5:
		s.add(s.remove(a), value)
	default:
		s.remove(a)
	}
}

// replace makes a value the only one. It comes from the issuer that one of the others did.
func (s *search) replace(a xacml.Attribute, value xacml.Value) {
	issued := s.remove(a)
	s.request.Bags = slices.DeleteFunc(s.request.Bags, func(bag xacml.Bag) bool { return sees(a, bag) })
	s.add(issued, value)
}

func (s *search) add(a xacml.Attribute, value xacml.Value) {
	i := slices.IndexFunc(s.request.Bags, func(bag xacml.Bag) bool { return bag.Attribute == a })
	if i < 0 {
		i, s.request.Bags = len(s.request.Bags), append(s.request.Bags, xacml.Bag{Attribute: a})
	}
	s.request.Bags[i].Values = append(slices.Clip(s.request.Bags[i].Values), value)
}

// remove takes away some value that a sees, and returns a with that value's issuer.
func (s *search) remove(a xacml.Attribute) xacml.Attribute {
	var seen []int
	for i, bag := range s.request.Bags {
		if sees(a, bag) {
			seen = append(seen, i)
		}
	}
	if len(seen) == 0 {
		return a
	}
	i := pick(s, seen)
	bag := &s.request.Bags[i]
	a, j := bag.Attribute, s.IntN(len(bag.Values))
	if bag.Values = slices.Concat(bag.Values[:j], bag.Values[j+1:]); len(bag.Values) == 0 {
		s.request.Bags = slices.Delete(s.request.Bags, i, i+1)
	}
	return a
}
