package xacml

// Targets. The Subjects, Subject and SubjectMatch of 1.x and 2.0, and their like
// for the other categories, are the AnyOf, AllOf and Match of 3.0.

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// targetScratch gathers the parts of a target, which are then copied at their exact size.
type targetScratch struct {
	anyOfs  []AnyOf
	allOfs  []AllOf
	matches []Match
	match   Match // the one being read, which on its own would be allocated
}

func (r *policyReader) target(e *xmlin.Element) Target {
	r.allow(e)
	r.targets.anyOfs = r.targets.anyOfs[:0]
	var seen [4]bool
	r.each(e, func(child *xmlin.Element) {
		if child.Local == "AnyOf" {
			r.form(child, "<AnyOf>", XACML3, XACML3)
			r.anyOf(child, "AllOf")
		} else if word, isAny := strings.CutPrefix(child.Local, "Any"); isAny && legacyCategory(word) != "" {
			r.misplacedAny(child)
		} else if i := slices.Index([]string{"Subjects", "Resources", "Actions", "Environments"}, child.Local); i < 0 {
			r.unexpected(child, "AnyOf", "Subjects", "Resources", "Actions", "Environments")
		} else if r.once(child, &seen[i]) {
			r.form(child, "<Subjects>, <Resources>, <Actions> or <Environments>", XACML2, XACML1)
			r.anyOf(child, strings.TrimSuffix(child.Local, "s"))
		}
	})
	if len(r.targets.anyOfs) == 0 {
		return nil
	}
	return slices.Clone(r.targets.anyOfs)
}

// anyOf adds e, whose children are called member, to the target, unless it is always true.
func (r *policyReader) anyOf(e *xmlin.Element, member string) {
	r.allow(e)
	r.targets.allOfs = r.targets.allOfs[:0]
	children, always, bare := 0, false, false
	r.each(e, func(child *xmlin.Element) {
		children++
		switch {
		case child.Local == member:
			always = !r.allOf(child) || always
		case member != "AllOf" && child.Local == "Any"+member:
			r.form(child, "<AnySubject>, <AnyResource> or <AnyAction>", XACML1, XACML1)
			r.allow(child)
			r.empty(child)
			always = true
		case r.isMatch(child):
			r.warnf(child.Position, "<%s> should be inside <%s>; it is read as if it were", child.Local, member)
			r.targets.allOfs, bare = append(r.targets.allOfs, AllOf{r.match(child)}), true
		default:
			r.unexpected(child, member)
		}
	})
	switch {
	case bare && children > 1:
		r.errorf(e.Position, "put each match of this <%s> inside <%s>, to say whether one or all must hold", e.Local, member)
	case children == 0 && member == "AllOf":
		r.errorf(e.Position, "<AnyOf> is empty, which could mean every request or none; remove it, or add an <AllOf>")
	case children == 0:
		r.warnf(e.Position, "<%s> is empty; it is read as matching every request", e.Local)
	case !always:
		r.targets.anyOfs = append(r.targets.anyOfs, slices.Clone(r.targets.allOfs))
	}
}

// allOf adds e to the AnyOf, and reports whether it has any match.
func (r *policyReader) allOf(e *xmlin.Element) bool {
	r.allow(e)
	r.targets.matches = r.targets.matches[:0]
	r.each(e, func(child *xmlin.Element) {
		switch {
		case r.isMatch(child):
			r.targets.matches = append(r.targets.matches, r.match(child))
		case e.Local != "AllOf" && child.Local == "Any"+e.Local:
			r.misplacedAny(child)
		default:
			r.unexpected(child, strings.TrimPrefix(e.Local, "AllOf")+"Match")
		}
	})
	if len(r.targets.matches) == 0 {
		r.warnf(e.Position, "<%s> is empty; it is read as matching every request", e.Local)
		return false
	}
	r.targets.allOfs = append(r.targets.allOfs, slices.Clone(r.targets.matches))
	return true
}

// misplacedAny reads an AnySubject or its like that stands among things which must all hold.
func (r *policyReader) misplacedAny(e *xmlin.Element) {
	r.warnf(e.Position, "<%s> belongs directly inside <%ss>; it is read as matching every request", e.Local, strings.TrimPrefix(e.Local, "Any"))
	r.allow(e)
	r.empty(e)
}

func (r *policyReader) isMatch(e *xmlin.Element) bool {
	word, ok := strings.CutSuffix(e.Local, "Match")
	return ok && (word == "" || legacyCategory(word) != "")
}

func (r *policyReader) match(e *xmlin.Element) Match {
	faults := len(r.faults)
	r.allow(e, "MatchId")
	m := &r.targets.match
	*m = Match{Position: e.Position, Function: r.shared.function(r.required(e, "MatchId"))}
	r.inXPath = takesPaths(m.Function)
	values, bags := 0, 0
	r.each(e, func(child *xmlin.Element) {
		switch {
		case child.Local == "AttributeValue":
			if values++; bags > 0 {
				r.warnf(child.Position, "the value of a match should come first; it is the function's first argument all the same")
			}
			m.Value, _ = r.value(child)
		case child.Local == "AttributeSelector":
			m.Bag, bags = r.selector(child), bags+1
		case isDesignator(child):
			m.Bag, bags = r.designator(child, true), bags+1
		default:
			r.unexpected(child, "AttributeValue", "AttributeDesignator", "AttributeSelector")
		}
	})
	r.inXPath = false
	switch {
	case len(r.faults) > faults || r.hasGivenUp():
	case values != 1 || bags != 1:
		r.errorf(e.Position, "<%s> needs one AttributeValue and one designator or selector, but has %d and %d", e.Local, values, bags)
	default:
		r.check.match(m)
	}
	return *m
}
