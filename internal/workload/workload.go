// Package workload makes large XACML 3.0 policies from a seed, with a later
// version, assumptions and properties, for benchmarks and for tests at scale.
//
// An organisation has kinds of resource, each with its own six roles. A rule is
// about one kind, one or two of its roles and a few actions, and may also ask
// for a clearance or a network.
package workload

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// A Shape is how the rules are arranged.
type Shape string

const (
	// Flat is one first-applicable list, as in a firewall.
	Flat Shape = "flat"
	// Tree has a set for each department and a policy for each kind, with mixed algorithms.
	Tree Shape = "tree"
)

// The files of a workload.
const (
	Old         = "old.xml"
	New         = "new.xml"        // Old after five edits
	Assumptions = "assumptions.dl" // a request has one action and one kind of resource
	Properties  = "properties.dl"  // 100 of them, which do not import the assumptions
)

const (
	rulesPerKind       = 20
	kindsPerDepartment = 10
	rolesPerKind       = 6
	edits              = 5
	properties         = 100
)

// A Spec settles a workload.
type Spec struct {
	Shape Shape
	Rules int
	Seed  uint64
}

// A stream is an independent source of choices, so that nothing need be kept in memory.
type stream uint64

const (
	ofStaff stream = iota
	ofRule
	ofEditedRule
	ofEdits
	ofPolicy
	ofDepartment
	ofProperty
)

func (s Spec) random(of stream, index int) *rand.Rand {
	const spread = 0x9e3779b97f4a7c15 // neighbouring states would start alike
	return rand.New(rand.NewPCG((s.Seed+1)*spread, (uint64(index)<<8|uint64(of))*spread))
}

func (s Spec) kinds() int { return (s.Rules + rulesPerKind - 1) / rulesPerKind }

func (s Spec) staff(kind int) (roles []string) {
	all := max(2*rolesPerKind, 2*int(math.Sqrt(float64(s.Rules))))
	for _, i := range s.random(ofStaff, kind).Perm(all)[:rolesPerKind] {
		roles = append(roles, "role"+strconv.Itoa(i))
	}
	return roles
}

// pick returns some distinct items, as many as one of the counts.
func pick(r *rand.Rand, items []string, counts ...int) (picked []string) {
	for _, i := range r.Perm(len(items))[:counts[r.IntN(len(counts))]] {
		picked = append(picked, items[i])
	}
	return picked
}

func actions() []string {
	return []string{"view", "edit", "add", "remove", "sign", "print", "send", "archive"}
}

// Create makes the files in a folder.
func (s Spec) Create(dir string) error {
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return err
	}
	return errors.Join(
		create(dir, Old, func(w io.Writer) { s.WritePolicy(w, false) }),
		create(dir, New, func(w io.Writer) { s.WritePolicy(w, true) }),
		create(dir, Assumptions, func(w io.Writer) { fmt.Fprint(w, "assume action exactly 1\nassume kind exactly 1\n") }),
		create(dir, Properties, s.writeProperties),
	)
}

func create(dir, name string, write func(io.Writer)) error {
	f, err := os.Create(filepath.Join(dir, name))
	if err != nil {
		return err
	}
	w := bufio.NewWriterSize(f, 1<<16)
	write(w)
	return errors.Join(w.Flush(), f.Close())
}

func (s Spec) writeProperties(w io.Writer) {
	for i := range properties {
		r := s.random(ofProperty, i)
		kind := r.IntN(s.kinds())
		claim := pick(r, []string{"never Permit", "never Deny", "always Permit"}, 1)[0]
		fmt.Fprintf(w, "property claim%d: %s when role = %[3]s and role only %[3]s and action = %s and kind = kind%d",
			i, claim, pick(r, s.staff(kind), 1)[0], pick(r, actions(), 1)[0], kind)
		if s.Shape == Tree {
			fmt.Fprintf(w, " and department = department%d", kind/kindsPerDepartment)
		}
		fmt.Fprintln(w)
	}
}
