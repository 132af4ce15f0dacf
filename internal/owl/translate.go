package owl

// Translation to description logic, by the tables of the W3C's "OWL 2 Direct
// Semantics". This file checks each node against the grammar and keeps the
// books; expression.go and axiom.go give the meanings.

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/rdf"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Theory is what some documents say.
type Theory struct {
	Axioms []dl.Axiom
	// Kinds holds each name that is declared or used, except OWL's own.
	Kinds    map[string]Kinds
	Warnings []source.Diagnostic

	datatypes map[string]*definition
	// beyondParts says why each part that axioms may share is beyond the logic.
	beyondParts map[*Node]string
}

type translator struct {
	Theory
	store      *dl.Store
	conclusion bool
	faults     source.List
	stated     map[string]bool

	// The axiom in hand, where it is, and why it is beyond the logic if it is.
	doc      *Document
	position dl.Position
	beyond   string

	openDefinitions int
	unsupported     []pending
}

// Translate returns the axioms of docs, each once, in the order of the text.
// With a premise, it reads them as a conclusion to be drawn from it.
func Translate(store *dl.Store, docs []*Document, premise *Theory) (*Theory, error) {
	declarations, statements := 0, 0
	for _, doc := range docs {
		for _, n := range doc.Axioms {
			if n.Op == Declaration {
				declarations++
			} else {
				statements++
			}
		}
	}
	t := &translator{
		Theory:     Theory{Axioms: make([]dl.Axiom, 0, statements), Kinds: make(map[string]Kinds, declarations), datatypes: map[string]*definition{}, beyondParts: map[*Node]string{}},
		store:      store,
		conclusion: premise != nil,
		stated:     make(map[string]bool, statements),
	}
	if t.conclusion {
		t.datatypes, t.beyondParts = premise.datatypes, maps.Clone(premise.beyondParts)
	} else {
		t.collectDefinitions(docs)
	}
	for _, doc := range docs {
		t.document(doc)
	}
	if err := t.faults.Err(); err != nil {
		return nil, err
	}
	t.noteMentions(premise)
	if !t.conclusion {
		t.checkSimpleRoles()
	}
	t.checkData()
	t.warnUnsupported()
	return &t.Theory, nil
}

func (t *translator) document(doc *Document) {
	t.doc = doc
	slices.SortStableFunc(doc.Axioms, func(a, b *Node) int { return cmp.Compare(a.Offset, b.Offset) })
	places := cursor{file: doc.File}
	for _, n := range doc.Axioms {
		t.position, t.beyond = places.advance(int(n.Offset)), ""
		if t.fits(n, sortAxiom) {
			t.axiom(n)
		}
		if t.beyond != "" {
			t.unsupported = append(t.unsupported, pending{len(t.Axioms), n})
			t.Axioms = append(t.Axioms, dl.Axiom{Kind: dl.Unsupported, Position: t.position, Note: t.beyond})
		}
	}
}

// emit adds an axiom, unless it is a repeat or its source is beyond the logic.
func (t *translator) emit(kind dl.AxiomKind, concepts []dl.Concept, roles []dl.Role) {
	if t.beyond != "" {
		return
	}
	key := binary.AppendUvarint(append(make([]byte, 0, 32), byte(kind)), uint64(len(concepts)))
	for _, c := range concepts {
		key = binary.AppendUvarint(key, uint64(c))
	}
	for _, r := range roles {
		key = binary.AppendUvarint(key, uint64(r))
	}
	if !t.stated[string(key)] {
		t.stated[string(key)] = true
		t.Axioms = append(t.Axioms, dl.Axiom{Kind: kind, Concepts: concepts, Roles: roles, Position: t.position})
	}
}

func (t *translator) fail(n *Node, format string, args ...any) {
	// A fault's place costs time in a long line, and only the first few are shown.
	const maxFaults = 100
	if len(t.faults) < maxFaults {
		t.faults = append(t.faults, t.doc.File.Errorf(int(n.Offset), format, args...))
	}
}

// giveUp marks the axiom in hand as beyond the logic.
func (t *translator) giveUp(note string) { t.beyond = cmp.Or(t.beyond, note) }

// fits reports whether n can be read as the sort that its place wants.
func (t *translator) fits(n *Node, want sort) bool {
	have := grammar[n.Op].sort
	switch {
	case n.Op == Unsupported:
		t.giveUp(n.Text)
		return false
	case have == want, want == sortKey && (have == sortObjectProperty || have == sortDataProperty):
		return true
	case n.Op == Name && !strings.ContainsRune("AFKL", rune(want)):
		return true
	case n.Op == Name:
		t.fail(n, "expected %s, but found <%s>", want, n.Text)
	default:
		t.fail(n, "expected %s, but found %s", want, n.Op)
	}
	return false
}

// operands translates the arguments of n. Individuals and literals come back
// as the concepts that hold only them.
func (t *translator) operands(n *Node) (concepts []dl.Concept, roles []dl.Role, ok bool) {
	sorts := strings.TrimRight(grammar[n.Op].args, "?*")
	least, most := len(sorts), len(sorts)
	switch grammar[n.Op].args[len(sorts):] {
	case "?":
		least--
	case "*":
		least, most = least-1, len(n.Args)
	}
	if len(n.Args) < least || len(n.Args) > most {
		t.fail(n, "%s takes %s, but has %d argument(s)", n.Op, describe(sorts), len(n.Args))
		return nil, nil, false
	}
	ok = true
	for i, arg := range n.Args {
		switch want := sort(sorts[min(i, len(sorts)-1)]); {
		case !t.fits(arg, want):
			ok = false
		case want == sortObjectProperty || want == sortDataProperty || want == sortKey:
			roles = append(roles, t.role(arg, want))
		case want != sortFacet:
			concepts = append(concepts, t.concept(arg, want))
		}
	}
	return concepts, roles, ok
}

func describe(sorts string) string {
	var words []string
	for _, s := range []byte(sorts) {
		words = append(words, sort(s).String())
	}
	return strings.Join(words, " and ")
}

// TooDeep words the refusal of an expression past rdf.MaxNesting.
func TooDeep() string {
	return fmt.Sprintf("this expression is nested past the limit of %d; give an inner part a name", rdf.MaxNesting)
}
