package builtin

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/datum"
)

const prefix = "urn:oasis:names:tc:xacml:"

// A Spec describes one function.
type Spec struct {
	Name    string
	Family  Family
	Operand datum.Kind // Vendor when it is left open
	Params  []Type
	// Variadic tells that the last parameter stands for any number of arguments, or none.
	Variadic bool
	Result   Type
	// Versions are those in the function's standard identifiers, the current one first.
	Versions []string
}

// A Type is a kind or a bag of it. The kind Vendor stands for an open operand.
type Type struct {
	Kind datum.Kind
	Bag  bool
}

// ID returns the function's current identifier.
func (s *Spec) ID() string { return prefix + s.Versions[0] + ":function:" + s.Name }

// Accepts tells whether the function takes n arguments.
func (s *Spec) Accepts(n int) bool {
	return n == len(s.Params) || s.Variadic && n >= len(s.Params)-1
}

// Param returns the type of argument i.
func (s *Spec) Param(i int) Type { return s.Params[min(i, len(s.Params)-1)] }

// Split takes apart an identifier in the standard's namespace of functions.
func Split(id string) (version, name string, ok bool) {
	rest, ok := strings.CutPrefix(id, prefix)
	version, name, found := strings.Cut(rest, ":function:")
	return version, name, ok && found && strings.Trim(version, "0123456789.") == ""
}

// Named returns the function with a name such as "string-equal", or nil.
func Named(name string) *Spec {
	for i := range table {
		r := &table[i]
		if !strings.Contains(name, r.familyName()) && !strings.Contains(r.name, "-T-") {
			continue
		}
		for typ := range strings.FieldsSeq(r.types) {
			if r.nameFor(typ) == name {
				return r.spec(name, datum.KindNamed(typ))
			}
		}
	}
	return nil
}

// Names returns the name of every function.
func Names() []string {
	var names []string
	for i := range table {
		for typ := range strings.FieldsSeq(table[i].types) {
			names = append(names, table[i].nameFor(typ))
		}
	}
	return names
}

// familyName returns the row's name without its type.
func (r *row) familyName() string { return strings.TrimSuffix(strings.TrimPrefix(r.name, "T-"), "-T") }

// open tells whether the row's family name says all but the operand.
func (r *row) open() bool {
	return strings.HasPrefix(r.name, "T-") && r.family != FromString && r.family != X500Match && r.family != RFC822Match
}

// Open returns a family such as "equal" with its operand left open, or nil.
func Open(family string) *Spec {
	for i := range table {
		if r := &table[i]; r.open() && r.familyName() == family {
			return r.spec(family, datum.Vendor)
		}
	}
	return nil
}

// OpenNames returns the names that Open knows.
func OpenNames() []string {
	var names []string
	for i := range table {
		if table[i].open() {
			names = append(names, table[i].familyName())
		}
	}
	return names
}

// For returns the function of an open family for one kind, or nil. The families
// that need only equality are there for every kind.
func (s *Spec) For(k datum.Kind) *Spec {
	if found := Named(k.String() + "-" + s.Name); found != nil {
		return found
	}
	if s.Family == Equal || s.Family >= OneAndOnly && s.Family <= SetEquals {
		return s
	}
	return nil
}
