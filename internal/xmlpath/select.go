package xmlpath

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/antchfx/xpath"
)

// maxPath bounds the length of a path, and with it the library's recursion.
const maxPath = 10_000

// ErrUnsupported marks a path that may be right, but cannot be evaluated.
var ErrUnsupported = errors.New("it cannot be evaluated")

var errStray = errors.New("something is left over after a whole expression")

// tokenForm finds literals, names with or without a call, and other characters.
var tokenForm = sync.OnceValue(func() *regexp.Regexp {
	const name = `[\pL_][\pL\pN\pM_.\-]*`
	return regexp.MustCompile(`"[^"]*"|'[^']*'|` + name + `(?::\*|:` + name + `)?(?:\s*\()?|\S`)
})

// Select returns the nodes that a path leads to from a node, in document order.
func (t *Tree) Select(from *Node, path string, namespaces map[string]string) (nodes []*Node, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			nodes, err = nil, fmt.Errorf("%w: %v", ErrUnsupported, cause)
		}
	}()
	if path, err = t.prepare(path, namespaces); err != nil {
		return nil, err
	}
	compiled, err := xpath.CompileWithNS(path, namespaces)
	if err == nil {
		// The library ignores what follows a whole expression, but not within brackets.
		if _, stray := xpath.CompileWithNS("("+path+")", namespaces); stray != nil {
			err = errStray
		}
	}
	if err != nil {
		if strings.Contains(err.Error(), "support") {
			return nil, fmt.Errorf("%w: %w", ErrUnsupported, err)
		}
		return nil, err
	}
	found, ok := compiled.Evaluate(&navigator{t, from, new(int)}).(*xpath.NodeIterator)
	if !ok {
		return nil, errors.New("it gives a value, where nodes are needed")
	}
	for found.MoveNext() {
		nodes = append(nodes, found.Current().(*navigator).node)
	}
	slices.SortFunc(nodes, func(a, b *Node) int { return a.order - b.order })
	return slices.Compact(nodes), nil
}

// prepare refuses what the library would get wrong, and spells out "prefix:*".
func (t *Tree) prepare(path string, namespaces map[string]string) (_ string, err error) {
	if len(path) > maxPath {
		return "", fmt.Errorf("%w: it is past the limit of %d characters", ErrUnsupported, maxPath)
	}
	open := 0
	path = tokenForm().ReplaceAllStringFunc(path, func(token string) string {
		name, isCall := strings.CutSuffix(token, "(")
		name = strings.TrimSpace(name)
		prefix, local, prefixed := strings.Cut(name, ":")
		if isCall {
			open++
		} else if token == ")" {
			open--
		}
		switch {
		case open < 0:
			err = errStray
		case token[0] == '"' || token[0] == '\'' || token == ":":
		case isCall && (prefixed || name == "processing-instruction" || name == "name" && t.hasDefaultNS),
			token == "namespace" && strings.Contains(path, "namespace::"):
			err = fmt.Errorf("%w: %s is not supported here", ErrUnsupported, name)
		case prefixed && namespaces[prefix] == "":
			err = fmt.Errorf("the prefix %s is not declared", prefix)
		case local == "*":
			return `*[namespace-uri()="` + namespaces[prefix] + `"]`
		}
		return token
	})
	return path, err
}
