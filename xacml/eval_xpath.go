package xacml

// Selectors and the XPath functions. In 3.0 a path starts at the Content of one
// category; before that it starts at the Request element.

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
	"github.com/xacml-reasoner/reasoner/internal/xmlpath"
)

func (e *Evaluator) selected(x *Expr) ([]Value, *fault) {
	values, err := e.context.selected(x.Selector)
	if err != nil {
		return nil, pathFault(nil, x.Position, x.Selector.Path, err)
	}
	return values, nil
}

func pathFault(f *Function, pos Position, path string, err error) *fault {
	return &fault{
		position: pos, function: f, unknown: errors.Is(err, xmlpath.ErrUnsupported),
		err: fmt.Errorf("the path %s: %w", datum.Quote(path), err),
	}
}

func (c *requestContext) selected(s *Selector) ([]Value, error) {
	from, err := c.contextNode(s)
	if err != nil {
		return nil, err
	}
	nodes, err := c.nodes(s.Category, from, s.Path, s.Namespaces)
	if err != nil {
		return nil, err
	}
	values := make([]Value, len(nodes))
	for i, n := range nodes {
		if s.Category == "" && n.IsContainer() {
			return nil, errors.New("it selects an element, where before XACML 3.0 text or an attribute is needed; add /text()")
		}
		if values[i], err = ParseValue(s.DataType, n.Text()); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// contextNode returns nil unless the selector says where to start.
func (c *requestContext) contextNode(s *Selector) (*xmlpath.Node, error) {
	if s.ContextSelectorID == "" || c.request.Content[s.Category] == "" {
		return nil, nil
	}
	paths := c.bag(&Attribute{Category: s.Category, ID: s.ContextSelectorID, DataType: XPathExpression})
	if len(paths) != 1 {
		return nil, fmt.Errorf("it needs one xpathExpression in %q to start from, but the request has %d", s.ContextSelectorID, len(paths))
	}
	_, namespaces := paths[0].XPathScope()
	nodes, err := c.nodes(s.Category, nil, paths[0].text, namespaces)
	if err != nil {
		return nil, err
	}
	if len(nodes) != 1 {
		return nil, fmt.Errorf("it needs one node to start from, but %s selects %d", datum.Quote(paths[0].text), len(nodes))
	}
	return nodes[0], nil
}

// nodes starts from a node or, if that is nil, from where the version says.
func (c *requestContext) nodes(category string, from *xmlpath.Node, path string, namespaces map[string]string) ([]*xmlpath.Node, error) {
	if category != "" && c.request.Content[category] == "" {
		return nil, nil
	}
	tree, err := c.tree(category)
	if err != nil {
		return nil, err
	}
	scope := map[string]string{"xml": xmlin.XMLNamespace}
	if category == "" {
		// These versions do not say whose prefixes count, and engines take the request's too.
		from = tree.Top()
		maps.Copy(scope, tree.Namespaces)
	} else if from == nil {
		from = tree.Root
	}
	maps.Copy(scope, namespaces)
	delete(scope, "")
	return tree.Select(from, path, scope)
}

func (c *requestContext) tree(category string) (tree *xmlpath.Tree, err error) {
	switch {
	case c.trees[category] != nil:
		return c.trees[category], nil
	case category != "":
		tree, err = xmlpath.ParseContent(c.request.Content[category])
	case c.request.document != nil:
		tree = c.request.document
	default:
		var b bytes.Buffer
		if err = WriteRequest(&b, c.request, max(c.standard, XACML2)); err == nil {
			_, written, _ := bytes.Cut(b.Bytes(), []byte("?>"))
			tree, err = xmlpath.ParseContent(string(written))
		}
	}
	if c.trees == nil {
		c.trees = map[string]*xmlpath.Tree{}
	}
	c.trees[category] = tree
	return tree, err
}

// onNodes is xpath-node-count, xpath-node-equal and xpath-node-match.
func (e *Evaluator) onNodes(f *Function, pos Position, args []Operand) (Value, *fault) {
	var sets [2][]*xmlpath.Node
	for i := range args {
		path := args[i].Value
		category, namespaces := path.XPathScope()
		var err error
		if sets[i], err = e.context.nodes(category, nil, path.text, namespaces); err != nil {
			return Value{}, pathFault(f, pos, path.text, err)
		}
	}
	if f.Family() == builtin.XPathNodeCount {
		return integerValue(big.NewInt(int64(len(sets[0])))), nil
	}
	first := map[*xmlpath.Node]bool{}
	for _, n := range sets[0] {
		first[n] = true
	}
	return BooleanValue(slices.ContainsFunc(sets[1], func(n *xmlpath.Node) bool {
		return first[n] || f.Family() == builtin.XPathNodeMatch && n.Under(first)
	})), nil
}
