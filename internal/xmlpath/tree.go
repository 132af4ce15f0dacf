// Package xmlpath evaluates XPath 1.0 location paths on XML that xmlin has read.
package xmlpath

import (
	"strings"

	"github.com/antchfx/xpath"

	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// A Tree is a document in XPath's data model, without processing instructions.
// It does not change once made.
type Tree struct {
	Root *Node
	// Namespaces has the first declaration of each prefix.
	Namespaces map[string]string

	size         int
	hasDefaultNS bool
}

// A Node is the root, an element, an attribute, text or a comment.
type Node struct {
	kind       xpath.NodeType
	name       xmlin.Name
	text       string
	parent     *Node
	index      int // among the parent's children or attributes
	order      int // in the document
	children   []*Node
	attributes []*Node
}

// NewTree returns a document whose top-level elements are those given.
func NewTree(elements ...*xmlin.Element) *Tree {
	t := &Tree{Root: &Node{kind: xpath.RootNode}, Namespaces: map[string]string{}}
	for _, e := range elements {
		t.addElement(t.Root, e)
	}
	return t
}

// Top returns the first top-level element, or the root if there is none.
func (t *Tree) Top() *Node {
	if len(t.Root.children) == 0 {
		return t.Root
	}
	return t.Root.children[0]
}

func (t *Tree) add(parent *Node, list *[]*Node, n *Node) *Node {
	t.size++
	n.parent, n.index, n.order = parent, len(*list), t.size
	*list = append(*list, n)
	return n
}

func (t *Tree) addElement(parent *Node, e *xmlin.Element) {
	n := t.add(parent, &parent.children, &Node{kind: xpath.ElementNode, name: e.Name})
	for b := e.Scope; b != nil && (parent == t.Root || b != e.Parent.Scope); b = b.Outer {
		if t.Namespaces[b.Prefix] == "" {
			t.Namespaces[b.Prefix] = b.URI
		}
	}
	t.hasDefaultNS = t.hasDefaultNS || e.Space != "" && e.Prefix == ""
	for _, a := range e.Attrs {
		t.add(n, &n.attributes, &Node{kind: xpath.AttributeNode, name: a.Name, text: a.Value})
	}
	walkContent(e, func(text string) {
		t.add(n, &n.children, &Node{kind: xpath.TextNode, text: text})
	}, func(c xmlin.Comment) {
		if c.Target == "" {
			t.add(n, &n.children, &Node{kind: xpath.CommentNode, text: c.Text})
		}
	}, func(child *xmlin.Element) { t.addElement(n, child) })
}

// walkContent visits what is directly inside e, in order.
func walkContent(e *xmlin.Element, text func(string), comment func(xmlin.Comment), element func(*xmlin.Element)) {
	comments, run := e.Comments, e.Text
	for i := 0; ; i++ {
		done := 0
		upTo := func(end int) {
			if end = min(end, len(run)); end > done {
				text(run[done:end])
				done = end
			}
		}
		for ; len(comments) > 0 && comments[0].Before == i; comments = comments[1:] {
			upTo(comments[0].Offset)
			comment(comments[0])
		}
		if upTo(len(run)); i == len(e.Children) {
			return
		}
		element(e.Children[i])
		run = e.Children[i].Tail
	}
}

// IsContainer tells whether n is an element or the root.
func (n *Node) IsContainer() bool { return n.kind == xpath.ElementNode || n.kind == xpath.RootNode }

// Text returns XPath's string-value of n.
func (n *Node) Text() string {
	if !n.IsContainer() {
		return n.text
	}
	var b strings.Builder
	n.writeText(&b)
	return b.String()
}

func (n *Node) writeText(b *strings.Builder) {
	if n.kind == xpath.TextNode {
		b.WriteString(n.text)
	}
	for _, child := range n.children {
		child.writeText(b)
	}
}

// Under tells whether n is one of a set, or an element or attribute below one.
func (n *Node) Under(set map[*Node]bool) bool {
	if n.kind != xpath.ElementNode && n.kind != xpath.AttributeNode {
		return set[n]
	}
	for n != nil && !set[n] {
		n = n.parent
	}
	return n != nil
}
