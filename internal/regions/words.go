package regions

// The clauses about one attribute, in words. "Has" speaks of a bag, and "is" of
// an attribute with one value.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/concepts"
	"github.com/xacml-reasoner/reasoner/internal/engine"
)

// A wording words what is said of one role.
type wording struct {
	*engine.World
	role dl.Role
	// limit is how many items of a list are shown. Zero is all.
	limit int
}

// demands are clauses by their kind.
type demands struct {
	least, most int          // how many values there are; most is negative for no bound
	wanted      []dl.Concept // fillers, each with some value in it
	unwanted    []dl.Concept // fillers with none
	counted     []string     // the rest, in words
}

func (w wording) demands(clauses box) demands {
	s, d := w.Store, demands{most: -1}
	for _, c := range clauses {
		switch r, lacks := restrictionOf(s, c[0]), c[0].Negated(); {
		case r.isSize() && lacks:
			if d.most < 0 || r.n-1 < d.most {
				d.most = r.n - 1
			}
		case r.isSize():
			d.least = max(d.least, r.n)
		case r.n > 1 && lacks:
			d.counted = append(d.counted, fmt.Sprintf("fewer than %d values of which each %s", r.n, w.filler(r.filler)))
		case r.n > 1:
			d.counted = append(d.counted, fmt.Sprintf("at least %d values of which each %s", r.n, w.filler(r.filler)))
		case lacks:
			d.unwanted = append(d.unwanted, r.filler)
		default:
			fillers := make([]dl.Concept, len(c))
			for i, leaf := range c {
				fillers[i] = restrictionOf(s, leaf).filler
			}
			d.wanted = append(d.wanted, s.Or(fillers...))
		}
	}
	return d
}

// condition words clauses. Every request has at most one value if single, and at least one if present.
func (w wording) condition(clauses box, single, present bool) string {
	d := w.demands(clauses)
	present = present || d.least > 0 || len(d.wanted) > 0
	if d.most == 0 {
		return "is absent"
	}
	if !single && d.most != 1 || len(d.counted) > 0 || len(d.wanted)+len(d.unwanted) == 0 {
		return w.bag(d, single, present)
	}
	value := w.filler(w.Store.And(slices.Concat(d.wanted, negated(d.unwanted))...))
	switch {
	case !present && single && w.arePoints(w.Store.Or(d.unwanted...)):
		return value
	case !present && single:
		return "is absent or " + strings.TrimPrefix(value, "is ")
	case !present:
		return "is absent, or has one value that " + value
	case len(d.wanted) == 0 && (d.least > 0 || !single) && strings.HasPrefix(value, "is not "):
		return "has one value, which " + value
	}
	return value
}

func (w wording) bag(d demands, single, present bool) string {
	s := w.Store
	parts := size(d, single, present)
	joint := " and "
	for _, filler := range d.wanted {
		text := w.some(filler)
		if i := slices.Index(d.unwanted, filler.Not()); i >= 0 && concepts.IsPoint(s, filler) {
			text, d.unwanted = "only "+text, slices.Delete(d.unwanted, i, i+1)
		}
		if parts = append(parts, text); !w.isName(filler) {
			joint = ", and "
		}
	}
	var points, ranges, limits []dl.Concept
	for _, filler := range d.unwanted {
		switch {
		case w.isName(filler):
			points = append(points, filler)
		case w.arePoints(filler.Not()):
			limits = append(limits, filler.Not())
		default:
			ranges = append(ranges, filler)
		}
	}
	for _, filler := range limits {
		parts = append(parts, "nothing but "+w.some(filler))
	}
	switch {
	case len(points) > 1:
		parts = append(parts, "none of "+w.names(points, ", "))
	case len(points) == 1 && len(parts)+len(ranges)+len(d.counted) == 0:
		return "does not have " + w.some(points[0])
	case len(points) == 1 && len(parts) == 0:
		parts = append(parts, "no "+w.some(points[0]))
	case len(points) == 1:
		parts = append(parts, "not "+w.some(points[0]))
	}
	if len(ranges) > 0 {
		parts = append(parts, "no value that "+w.filler(s.Or(ranges...)))
	}
	if text := strings.Join(append(parts, d.counted...), joint); text != "some value" || !single {
		return "has " + text
	}
	return "is present"
}

// size words the bounds on how many values there are, if there are any.
func size(d demands, single, present bool) []string {
	switch {
	case d.most == 1 && present:
		return []string{"one value"}
	case d.most == 1:
		return []string{"at most one value"}
	case d.most == d.least:
		return []string{fmt.Sprintf("%d values", d.most)}
	case d.most > 0 && d.least > 0:
		return []string{fmt.Sprintf("%d to %d values", d.least, d.most)}
	case d.most > 0:
		return []string{fmt.Sprintf("at most %d values", d.most)}
	case d.least > 1 && !single:
		return []string{fmt.Sprintf("%d or more values", d.least)}
	case d.least > 0:
		return []string{"some value"}
	}
	return nil
}
