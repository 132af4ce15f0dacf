package xmlpath

// A plain path only names elements, so XML in which it selects some given texts
// can be read off it.

import (
	"regexp"
	"strings"
	"sync"

	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// A Plain is a path of named steps down, with tests such as [@kind='a'],
// [kind='a'] or [1], that may end in text() or an attribute.
type Plain struct {
	// EndsInText is set if the path selects text or an attribute, and no element.
	EndsInText bool

	anywhere  bool // it starts with //
	steps     []step
	attribute xmlin.Name // that it ends in, if any
}

type step struct {
	name                 xmlin.Name
	tests                string // as written
	attributes, children []namedText
}

type namedText struct {
	name xmlin.Name
	text string
}

const (
	plainName = `[A-Za-z_][\w.\-]*(?::[A-Za-z_][\w.\-]*)?`
	plainTest = `\[(?:1|(@?)(` + plainName + `) *= *('[^']*'|"[^"]*"))\]`
)

var (
	stepForm = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^//?(` + plainName + `)((?:` + plainTest + `)*)`)
	})
	testForm = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(plainTest) })
	endForm  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:/text\(\)|/@(` + plainName + `))?$`) })
)

// ParsePlain returns nil for any other path, and for one with an undeclared prefix.
func ParsePlain(path string, namespaces map[string]string) *Plain {
	declared := true
	resolve := func(name string) xmlin.Name {
		prefix, local, prefixed := strings.Cut(name, ":")
		if !prefixed {
			return xmlin.Name{Local: name}
		}
		declared = declared && namespaces[prefix] != ""
		return xmlin.Name{Space: namespaces[prefix], Prefix: prefix, Local: local}
	}
	if strings.HasPrefix(path, "./") {
		path = path[1:]
	} else if !strings.HasPrefix(path, "/") {
		path = "/" + path
	}
	p := &Plain{anywhere: strings.HasPrefix(path, "//")}
	for len(path) < maxPath && !endForm().MatchString(path) {
		m := stepForm().FindStringSubmatch(path)
		if m == nil {
			return nil
		}
		p.steps, path = append(p.steps, parseStep(m[1], m[2], resolve)), path[len(m[0]):]
	}
	if name, ok := strings.CutPrefix(path, "/@"); ok {
		p.attribute = resolve(name)
	}
	if p.EndsInText = path != ""; !declared || len(p.steps) == 0 {
		return nil
	}
	return p
}

func parseStep(name, tests string, resolve func(string) xmlin.Name) step {
	s := step{name: resolve(name), tests: tests}
	for _, m := range testForm().FindAllStringSubmatch(tests, -1) {
		switch {
		case m[1] != "":
			s.attributes = append(s.attributes, namedText{resolve(m[2]), m[3][1 : len(m[3])-1]})
		case m[2] != "":
			s.children = append(s.children, namedText{resolve(m[2]), m[3][1 : len(m[3])-1]})
		}
	}
	return s
}

// Below returns the part of a path that lies inside an element, or nil if it may lie outside.
func (p *Plain) Below(local string) *Plain {
	for i, s := range p.steps[:len(p.steps)-1] {
		if s.name.Local == local {
			return &Plain{EndsInText: p.EndsInText, steps: p.steps[i+1:], attribute: p.attribute}
		}
	}
	if p.anywhere {
		return p
	}
	return nil
}
