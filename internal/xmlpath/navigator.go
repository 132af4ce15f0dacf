package xmlpath

import "github.com/antchfx/xpath"

// maxMoves bounds the steps of one evaluation, which nested predicates multiply.
const maxMoves = 20_000_000

// A navigator is the library's cursor on a tree.
type navigator struct {
	tree  *Tree
	node  *Node
	moves *int
}

func (n *navigator) NodeType() xpath.NodeType { return n.node.kind }
func (n *navigator) LocalName() string        { return n.node.name.Local }
func (n *navigator) NamespaceURL() string     { return n.node.name.Space }
func (n *navigator) Value() string            { return n.node.Text() }
func (n *navigator) MoveToRoot()              { n.node = n.tree.Root }

// Prefix makes one up for the default namespace, since the library matches a
// name with no prefix by its prefix alone, where XPath wants no namespace.
func (n *navigator) Prefix() string {
	if n.node.name.Prefix == "" && n.node.name.Space != "" {
		return "#default"
	}
	return n.node.name.Prefix
}

func (n *navigator) Copy() xpath.NodeNavigator {
	c := *n
	return &c
}

func (n *navigator) MoveTo(other xpath.NodeNavigator) bool {
	o, ok := other.(*navigator)
	return ok && n.move(o.node)
}

func (n *navigator) MoveToParent() bool   { return n.move(n.node.parent) }
func (n *navigator) MoveToChild() bool    { return n.move(at(n.node.children, 0)) }
func (n *navigator) MoveToFirst() bool    { return n.node.index > 0 && n.moveToSibling(0) }
func (n *navigator) MoveToNext() bool     { return n.moveToSibling(n.node.index + 1) }
func (n *navigator) MoveToPrevious() bool { return n.moveToSibling(n.node.index - 1) }

func (n *navigator) MoveToNextAttribute() bool {
	if n.node.kind == xpath.AttributeNode {
		return n.move(at(n.node.parent.attributes, n.node.index+1))
	}
	return n.move(at(n.node.attributes, 0))
}

func (n *navigator) moveToSibling(i int) bool {
	return n.node.parent != nil && n.node.kind != xpath.AttributeNode && n.move(at(n.node.parent.children, i))
}

// move panics past the limit, as the library has no other way to be stopped.
func (n *navigator) move(to *Node) bool {
	if *n.moves++; *n.moves > maxMoves {
		panic("it is past the limit of 20,000,000 steps")
	}
	if to != nil {
		n.node = to
	}
	return to != nil
}

func at(nodes []*Node, i int) *Node {
	if i < 0 || i >= len(nodes) {
		return nil
	}
	return nodes[i]
}
