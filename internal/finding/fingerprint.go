package finding

// A finding is known again by its element's id or, where ids were renumbered or
// repeat, by what the element tests. Neither depends on a file name or a line.

import (
	"fmt"

	"github.com/xacml-reasoner/reasoner/xacml"
)

// A Fingerprint identifies a finding across versions of a file.
type Fingerprint struct{ name, content digest }

// Fingerprint returns the finding's. Those in two files can be equal, as can
// those of two rules with the same id and tests.
func (f *Finding) Fingerprint() Fingerprint {
	what := digest(0).text(f.Kind.Code).text(f.About)
	return Fingerprint{what.number(uint64(f.Place.identity.name)), what.number(uint64(f.Place.identity.content))}
}

// String returns 16 hexadecimal digits, which an edit of a rule with an id of its own does not change.
func (p Fingerprint) String() string { return fmt.Sprintf("%016x", uint64(p.name)) }

// Distinct returns each finding's fingerprint as text, made to differ from the
// others by the file and, where that is not enough, by the order.
func Distinct(findings []Finding) []string {
	texts, uses := make([]string, len(findings)), map[digest]uint64{}
	for i := range findings {
		inFile := findings[i].Fingerprint().name.text(findings[i].Place.File)
		uses[inFile]++
		texts[i] = Fingerprint{name: inFile.number(uses[inFile])}.String()
	}
	return texts
}

// New returns the findings of a file or a policy that its old version did not
// have. Each old finding accounts for one at most.
func New(old, now []Finding) (added []Finding) {
	accounted, known := make([]bool, len(old)), make([]bool, len(now))
	for _, key := range []func(Fingerprint) Fingerprint{
		func(p Fingerprint) Fingerprint { return p },
		func(p Fingerprint) Fingerprint { return Fingerprint{content: p.content} },
		func(p Fingerprint) Fingerprint { return Fingerprint{name: p.name} },
	} {
		waiting := map[Fingerprint][]int{}
		for i := range old {
			if k := key(old[i].Fingerprint()); !accounted[i] {
				waiting[k] = append(waiting[k], i)
			}
		}
		for i := range now {
			if k := key(now[i].Fingerprint()); !known[i] && len(waiting[k]) > 0 {
				known[i], accounted[waiting[k][0]], waiting[k] = true, true, waiting[k][1:]
			}
		}
	}
	for i, f := range now {
		if !known[i] {
			added = append(added, f)
		}
	}
	return added
}

// A digest is a running hash in the manner of FNV-1a.
type digest uint64

const digestPrime = 1099511628211

func (d digest) number(n uint64) digest {
	d = (d ^ digest(n) + 1) * digestPrime
	return d ^ d>>29
}

func (d digest) text(s string) digest {
	d = d.number(uint64(len(s)))
	for i := range len(s) {
		d = (d ^ digest(s[i])) * digestPrime
	}
	return d.number(0)
}

func (d digest) target(t xacml.Target) digest {
	for _, anyOf := range t {
		d = d.number(uint64(len(anyOf)))
		for _, allOf := range anyOf {
			d = d.number(uint64(len(allOf)))
			for _, m := range allOf {
				d = d.text(m.Function.String()).text(m.Value.Key()).expr(m.Bag)
			}
		}
	}
	return d
}

// expr takes a variable by its name.
func (d digest) expr(e *xacml.Expr) digest {
	if e == nil {
		return d
	}
	d = d.number(uint64(e.Kind)).number(uint64(len(e.Args)))
	switch e.Kind {
	case xacml.ExprValue:
		d = d.text(e.Value.Key())
	case xacml.ExprDesignator:
		d = d.text(e.Attribute.Category).text(e.Attribute.ID).text(e.Attribute.Issuer)
	case xacml.ExprSelector:
		d = d.text(e.Selector.Path)
	case xacml.ExprVariable:
		d = d.text(e.Variable.ID)
	case xacml.ExprApply, xacml.ExprFunction:
		d = d.text(e.Function.String())
	}
	for _, arg := range e.Args {
		d = d.expr(arg)
	}
	return d
}
