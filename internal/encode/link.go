package encode

// A view and its base are two roles for one bag. What ties them is true of every
// request, but is not all that is: some of their models are no request.

import (
	"maps"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/xregexp"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// links says that the two have as many values, from each issuer, and how those correspond.
func (v *Vocabulary) links(view *source) (facts []dl.Concept) {
	s, base := v.store, view.base
	images := v.images(view)
	for _, tag := range base.tags {
		for _, n := range append([]int{1, 2}, base.counts...) {
			facts = append(facts, s.Iff(s.AtLeast(n, base.role, tag), s.AtLeast(n, view.role, tag)))
		}
		for _, im := range images {
			facts = append(facts,
				s.Implies(s.Some(base.role, s.And(tag, im.held)), s.Some(view.role, s.And(tag, im.seen))),
				s.Implies(s.Some(view.role, s.And(tag, im.seen.Not())), s.Some(base.role, s.And(tag, im.held.Not()))))
		}
	}
	return facts
}

// An image says that a value which is held in one filler is seen in another.
type image struct{ held, seen dl.Concept }

func (v *Vocabulary) images(view *source) (images []image) {
	t := view.base.dataType
	if len(v.spellings[t]) == 0 {
		return nil // nothing is asked of the base but its size
	}
	for _, bound := range view.constants { // a zone moves a clock only so far
		clock := numberOf(bound)
		for _, op := range [...]dl.Op{dl.OpLess, dl.OpLessEqual} {
			images = append(images,
				image{v.numberTest(op, plus(clock, -maxShift)), v.numberTest(op, clock)},
				image{v.numberTest(op, plus(clock, maxShift)).Not(), v.numberTest(op, clock).Not()})
		}
	}
	for _, key := range slices.Sorted(maps.Keys(v.spellings[t])) {
		if pattern := spellingsOf(t, key); pattern != "" && v.checkPattern(pattern) == nil {
			images = append(images, image{v.textTest(dl.OpEqual, key), v.textTest(dl.OpMatches, pattern)})
		}
	}
	return images
}

// spellingsOf returns a pattern for the texts that have a key, or "" if there is no simple one.
func spellingsOf(t xacml.DataType, key string) string {
	switch {
	case t == xacml.RFC822Name:
		at := strings.LastIndexByte(key, '@')
		return "^" + xregexp.Quote(key[:at]) + caseless(key[at:]) + "$"
	case t == xacml.DNSName || t == xacml.IPAddress && !strings.Contains(key, "["):
		host, ports, has := strings.Cut(key, ":")
		if !has {
			return "^" + caseless(host) + ":?$"
		}
		ends := strings.Split(ports, "-")
		for i, end := range ends {
			if end != "" {
				ends[i] = "0*" + end
			}
		}
		return "^" + caseless(host) + ":" + strings.Join(ends, "-") + "$"
	}
	return ""
}
