package owl

// What lies beyond the logic is kept as a dl.Unsupported axiom, with the names
// that it mentions, and is the subject of a warning.

import (
	"fmt"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// The notes that more than one syntax needs.
const (
	NoteRule    = "a SWRL rule"
	NoteNary    = "a restriction on several data properties at once"
	noteTopData = "a use of owl:topDataProperty that OWL 2 DL forbids"
)

// A pending is an unsupported axiom whose names are yet to be listed.
type pending struct {
	index int
	node  *Node
}

// noteMentions runs last, when the kinds of bare names are best known.
func (t *translator) noteMentions(premise *Theory) {
	for _, p := range t.unsupported {
		axiom := &t.Axioms[p.index]
		seen, listed := map[*Node]bool{}, map[string]Kinds{}
		var walk func(n *Node, hint Kinds)
		walk = func(n *Node, hint Kinds) {
			if seen[n] {
				return
			}
			seen[n] = true
			kinds := hint | t.Kinds[n.Text]
			if premise != nil {
				kinds |= premise.Kinds[n.Text]
			}
			if n.Op.isEntity() {
				kinds = KindOf(n.Op)
			}
			if n.Op == Name || n.Op.isEntity() {
				t.mention(axiom, n.Text, kinds&^listed[n.Text])
				listed[n.Text] |= kinds
			}
			for i, arg := range n.Args {
				walk(arg, expectedKind(n.Op, i))
			}
		}
		walk(p.node, 0)
		if p.node.Op == InverseFunctionalObjectProperty && len(axiom.Roles) == 1 { // on data, as in FOAF
			axiom.Needs = []dl.Concept{t.store.Some(axiom.Roles[0], dl.Top)}
		}
	}
}

// expectedKind returns the kind of a bare name that is argument i of op, if it is plain.
func expectedKind(op Op, i int) Kinds {
	want := sort(0)
	if args := grammar[op].args; i < len(args) {
		want = sort(args[i])
	}
	switch {
	case want == sortClass || op == ClassAtom && i == 0:
		return KindOf(Class)
	case want == sortObjectProperty || op == ObjectPropertyAtom && i == 0:
		return KindOf(ObjectProperty)
	case want == sortDataProperty || op == DataPropertyAtom && i == 0:
		return KindOf(DataProperty)
	}
	return 0
}

func (t *translator) mention(axiom *dl.Axiom, iri string, kinds Kinds) {
	for _, entity := range [...]Op{Class, NamedIndividual, ObjectProperty, DataProperty} {
		switch n := (&Node{Op: entity, Text: iri}); {
		case !kinds.Has(entity):
		case entity == Class || entity == NamedIndividual:
			axiom.Concepts = append(axiom.Concepts, t.meaning(n, grammar[entity].sort))
		default:
			if r := t.role(n, sortKey); r >= 0 {
				axiom.Roles = append(axiom.Roles, r)
			}
		}
	}
}

// warnUnsupported warns once for each note in each file.
func (t *translator) warnUnsupported() {
	type key struct{ file, note string }
	counts := map[key]int{}
	var firsts []dl.Axiom
	for _, a := range t.Axioms {
		if k := (key{a.Position.File, a.Note}); a.Kind == dl.Unsupported {
			if counts[k]++; counts[k] == 1 {
				firsts = append(firsts, a)
			}
		}
	}
	for _, a := range firsts {
		more := ""
		if n := counts[key{a.Position.File, a.Note}]; n > 1 {
			more = fmt.Sprintf(", here and in %d more place(s)", n-1)
		}
		t.Warnings = append(t.Warnings, source.Errorf(a.Position, "%s is beyond the logic%s; an answer that depends on it is unknown", a.Note, more))
	}
}
