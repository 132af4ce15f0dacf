package config

// The file is read from YAML's tree, so that each fault has its line and column.

import (
	"errors"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// maxItems is far above the paths and patterns of any real file, and bounds what aliases can multiply.
const maxItems = 100_000

type parser struct {
	file   *source.File
	faults source.List
	items  int
}

// fields say how to read the value of each key that a mapping may have.
type fields map[string]func(*yaml.Node)

func parse(file *source.File, codes []string) (*Config, error) {
	p, c := &parser{file: file}, &Config{Path: file.Name, Levels: map[string]finding.Level{}}
	decoder := yaml.NewDecoder(strings.NewReader(file.Text))
	var document, second yaml.Node
	if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
		return c, nil
	} else if err != nil {
		return nil, p.syntaxError(err)
	}
	if err := decoder.Decode(&second); err == nil {
		p.errorf(&second, "the file must hold one YAML document")
	} else if !errors.Is(err, io.EOF) {
		return nil, p.syntaxError(err)
	}
	p.mapping(document.Content[0], "key", fields{
		"exclude": func(n *yaml.Node) { c.exclude = p.patterns(n) },
		"levels":  func(n *yaml.Node) { p.levels(n, codes, c.Levels) },
		"policies": func(n *yaml.Node) {
			for _, item := range p.list(n) {
				c.ties = append(c.ties, p.tie(item))
			}
		},
	})
	return c, p.faults.Err()
}

// syntaxError takes the line out of a message such as "yaml: line 3: cause".
func (p *parser) syntaxError(err error) error {
	message, line := strings.TrimPrefix(err.Error(), "yaml: "), 1
	if number, cause, ok := strings.Cut(strings.TrimPrefix(message, "line "), ": "); ok {
		if n, err := strconv.Atoi(number); err == nil {
			message, line = cause, n
		}
	}
	if strings.Contains(p.file.Line(line), " *") {
		message += " (a pattern that starts with * needs quotes)"
	}
	return p.file.ErrorAt(source.Position{File: p.file.Name, Line: line, Column: 1}, "this is not valid YAML: %s", message)
}

func (p *parser) position(n *yaml.Node) source.Position {
	return source.Position{File: p.file.Name, Line: n.Line, Column: n.Column}
}

func (p *parser) errorf(n *yaml.Node, format string, args ...any) {
	p.faults = append(p.faults, p.file.ErrorAt(p.position(n), format, args...))
}

func resolved(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

func isEmpty(n *yaml.Node) bool { return n.ShortTag() == "!!null" }

func (p *parser) mapping(n *yaml.Node, noun string, known fields) {
	names, seen := slices.Sorted(maps.Keys(known)), map[string]bool{}
	if n = resolved(n); n.Kind != yaml.MappingNode {
		if !isEmpty(n) {
			p.errorf(n, "pairs such as \"%s: …\" are needed here", names[0])
		}
		return
	}
	for pair := range slices.Chunk(n.Content, 2) {
		switch key := pair[0]; {
		case known[key.Value] == nil:
			p.errorf(key, "there is no %s %q%s", noun, key.Value, source.Suggest(key.Value, names))
		case seen[key.Value]:
			p.errorf(key, "%q is given twice", key.Value)
		default:
			seen[key.Value] = true
			known[key.Value](resolved(pair[1]))
		}
	}
}

// list takes a single item for a list of one.
func (p *parser) list(n *yaml.Node) []*yaml.Node {
	switch {
	case n.Kind == yaml.SequenceNode:
		return n.Content
	case isEmpty(n):
		return nil
	}
	return []*yaml.Node{n}
}

func (p *parser) texts(n *yaml.Node) (texts []*yaml.Node) {
	if p.items += len(n.Content); p.items > maxItems {
		p.errorf(n, "this is past the limit of %d paths and patterns", maxItems)
		return nil
	}
	for _, item := range p.list(n) {
		if item = resolved(item); item.Kind != yaml.ScalarNode || isEmpty(item) || item.Value == "" {
			p.errorf(item, "a path is needed here")
		} else {
			texts = append(texts, item)
		}
	}
	return texts
}

func (p *parser) paths(n *yaml.Node) (paths []string) {
	for _, item := range p.texts(n) {
		path := filepath.FromSlash(item.Value)
		if !filepath.IsAbs(path) {
			path = filepath.Join(filepath.Dir(p.file.Name), path)
		}
		paths = append(paths, path)
	}
	return paths
}

func (p *parser) patterns(n *yaml.Node) (all patterns) {
	for _, item := range p.texts(n) {
		one, err := newPattern(item.Value, p.position(item))
		if err != nil {
			p.errorf(item, "%v", err)
		}
		all = append(all, one)
	}
	return all
}

func (p *parser) levels(n *yaml.Node, codes []string, levels map[string]finding.Level) {
	known := fields{}
	for _, code := range codes {
		known[code] = func(value *yaml.Node) {
			var level finding.Level
			if err := level.UnmarshalText([]byte(value.Value)); err != nil {
				p.errorf(value, "%v", err)
			}
			levels[code] = level
		}
	}
	p.mapping(n, "code", known)
}

func (p *parser) tie(n *yaml.Node) (t tie) {
	faults := len(p.faults)
	with := func(n *yaml.Node) { t.with = append(t.with, p.paths(n)...) }
	p.mapping(n, "key", fields{
		"match":       func(n *yaml.Node) { t.match = p.patterns(n) },
		"properties":  with,
		"assumptions": with,
		"ontologies":  func(n *yaml.Node) { t.ontologies = p.paths(n) },
		"refs":        func(n *yaml.Node) { t.refs = p.paths(n) },
		"combine": func(n *yaml.Node) {
			algorithm, ok := xacml.ParseAlgorithm(n.Value)
			if t.combine = &algorithm; !ok {
				p.errorf(n, "the algorithm must be one of %s", strings.Join(xacml.AlgorithmNames(), ", "))
			}
		},
	})
	if len(t.match) == 0 && len(p.faults) == faults {
		p.errorf(n, "this entry needs \"match\", with the patterns of its policies")
	}
	return t
}
