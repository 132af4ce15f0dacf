package xacml

import (
	"slices"
	"strings"
)

// settleCategories gives a Category to each designator that lacks one: the one
// that the attribute has elsewhere, or else the one that its id names. An
// attribute with neither is the subject's; no other designator can then be
// taken for it or apart from it by mistake.
func (l *loading) settleCategories() {
	if len(l.uncategorised) == 0 {
		return
	}
	elsewhere := map[string][]string{}
	for key := range l.shared.designators {
		if known := elsewhere[key.ID]; key.Category != "" && !slices.Contains(known, key.Category) {
			elsewhere[key.ID] = append(known, key.Category)
		}
	}
	for _, e := range l.uncategorised {
		known, category := elsewhere[e.Attribute.ID], categoryNamedBy(e.Attribute.ID)
		switch {
		case len(known) == 1:
			category = known[0]
		case len(known) > 1 && !slices.Contains(known, category):
			slices.Sort(known)
			l.errorf(e.Position, "this designator has no Category, and %q is in several: %s", e.Attribute.ID, strings.Join(known, ", "))
		case category == "":
			category = CategorySubject
		}
		e.Attribute.Category = category
		l.warnf(e.Position, "the designator of %q has no Category; it is read as %s", e.Attribute.ID, category)
	}
}

// categoryNamedBy returns the category that the first such word of an id names, or "".
func categoryNamedBy(id string) string {
	for word := range strings.FieldsFuncSeq(strings.ToLower(id), func(c rune) bool { return c < 'a' || c > 'z' }) {
		if category := legacyCategory(strings.ToUpper(word[:1]) + word[1:]); category != "" {
			return category
		}
	}
	return ""
}

// legacyCategory returns the category of a word that element names start with
// before XACML 3.0, or "".
func legacyCategory(word string) string {
	switch word {
	case "Subject":
		return CategorySubject
	case "Resource":
		return CategoryResource
	case "Action":
		return CategoryAction
	case "Environment":
		return CategoryEnvironment
	}
	return ""
}
