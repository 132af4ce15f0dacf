// Package owl holds OWL 2 ontologies as the W3C's "Structural Specification"
// describes them, reads the two syntaxes that follow that structure, and
// translates it to description logic.
package owl

import (
	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Document is one file of an ontology, without its annotations.
type Document struct {
	File *source.File
	// IRI and Version are "" when the file gives none.
	IRI, Version string
	// Imports are each a Name.
	Imports  []*Node
	Axioms   []*Node
	Prefixes map[string]string
	Warnings []source.Diagnostic
}

// A Node is an axiom or a part of one. Parts may be shared.
type Node struct {
	// Text is the IRI of an entity or a facet, the label of an anonymous
	// individual, the number of a cardinality, or the note of an Unsupported.
	Text string
	Args []*Node
	// Value is set for a Literal.
	Value *dl.Literal
	// Offset is where the node starts in the text of its Document.
	Offset int32
	Op     Op

	translated bool
	concept    dl.Concept
}

// Kinds is a set of kinds of entity, which one IRI may have at once.
type Kinds uint8

// KindOf returns the set that holds only entity, an Op from Class to NamedIndividual.
func KindOf(entity Op) Kinds { return 1 << (entity - Class) }

// Has reports whether k holds entity.
func (k Kinds) Has(entity Op) bool { return k&KindOf(entity) != 0 }

func (op Op) isEntity() bool { return Class <= op && op <= NamedIndividual }

// Declare adds the declarations of d to kinds.
func (d *Document) Declare(kinds map[string]Kinds) {
	for _, axiom := range d.Axioms {
		if axiom.Op != Declaration {
			continue
		}
		for _, entity := range axiom.Args {
			if entity.Op.isEntity() {
				kinds[entity.Text] |= KindOf(entity.Op)
			}
		}
	}
}

// add files a node that stands directly in an ontology.
func (d *Document) add(n *Node) {
	if n.Op == Import {
		d.Imports = append(d.Imports, n.Args...)
	} else if n.Op.isLogical() {
		d.Axioms = append(d.Axioms, n)
	}
}
