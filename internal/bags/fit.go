package bags

// A value is fitted to a conjunction of tests. The variables of a class share
// its text, and each has its own tag.

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// refit gives new values to variable i and the others of its class, or returns a conflict.
func (s *search) refit(i int) reasons {
	var class []int
	atoms := s.atoms[:0]
	var barring reasons // why the class has a member of the first bag
	for j := range s.vars {
		if v := &s.vars[j]; v.class == s.vars[i].class {
			class, atoms = append(class, j), append(atoms, v.atoms...)
			if v.bag == s.bags[0] {
				barring = v.exists
			}
		}
	}
	s.atoms, s.steps = atoms, s.steps+2*len(atoms)
	text, conflict := s.fit(atoms, barring)
	if conflict != nil {
		return s.join(conflict, s.vars[i].joined)
	}
	for _, j := range class {
		tag, conflict := s.fitTag(s.vars[j].atoms)
		if conflict != nil {
			return conflict
		}
		if v, value := &s.vars[j], (dl.Value{Text: text, Tag: tag}); v.status == stale || v.value != value {
			v = s.change(j)
			v.value, v.status = value, fitting
		}
	}
	return nil
}

// fit returns a text that satisfies the atoms other than tags, or a conflict.
func (s *search) fit(atoms []fact, barring reasons) (string, reasons) {
	atoms = slices.DeleteFunc(atoms, func(a fact) bool { return s.test(a.filler).Op == dl.OpTag })
	if i := slices.IndexFunc(atoms, func(a fact) bool { return s.isEquality(a.filler) }); i >= 0 {
		value := dl.Value{Text: s.test(atoms[i].filler).Arg}
		for _, a := range atoms {
			if !s.accepts(s.sort, a.filler, value) {
				return "", s.join(atoms[i].why, a.why)
			}
		}
		return value.Text, nil
	}
	return s.fitBetweenPoints(atoms, barring)
}

// fitBetweenPoints is fit for atoms that fix no text, but may exclude some. With
// barring it also avoids the barred texts, which spares a round for each.
func (s *search) fitBetweenPoints(atoms []fact, barring reasons) (string, reasons) {
	excluded := map[string]reasons{}
	atoms = slices.DeleteFunc(atoms, func(a fact) bool {
		test := s.test(a.filler)
		if test.Op == dl.OpEqual {
			excluded[test.Arg] = a.why
		}
		return test.Op == dl.OpEqual
	})
	s.steps += 4 * len(excluded)
	var why reasons
	allowed := func(text string) bool {
		s.steps += 4
		if test := s.barred(text); test != nil && barring != nil {
			why = append(append(why, test.barredBy), barring...)
			return false
		}
		why = append(why, excluded[text]...)
		return excluded[text] == nil
	}
	fit := s.fitNumber
	if s.sort == dl.SortText {
		fit = s.fitText
	}
	text, conflict := fit(atoms, allowed)
	if conflict != nil {
		return "", gathered(append(why, conflict...))
	}
	return text, nil
}

func (s *search) fitTag(atoms []fact) (string, reasons) {
	i := slices.IndexFunc(atoms, func(a fact) bool { return !a.filler.Negated() && s.test(a.filler).Op == dl.OpTag })
	if i < 0 {
		return "", nil
	}
	tag := s.test(atoms[i].filler).Arg
	for _, a := range atoms {
		if test := s.test(a.filler); test.Op == dl.OpTag && (test.Arg == tag) == a.filler.Negated() {
			return "", s.join(atoms[i].why, a.why)
		}
	}
	return tag, nil
}
