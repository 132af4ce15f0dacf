package rewrite

import (
	"embed"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
	"github.com/xacml-reasoner/reasoner/internal/scan"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

//go:embed library/*.trs
var library embed.FS

// Libraries returns the names that a policy can include without quotes.
func Libraries() (names []string) {
	files, _ := library.ReadDir("library") // it is embedded
	for _, file := range files {
		names = append(names, strings.TrimSuffix(file.Name(), ".trs"))
	}
	return names
}

// Library returns the text of a library, if there is one of that name.
func Library(name string) (text string, ok bool) {
	data, err := library.ReadFile("library/" + name + ".trs")
	return string(data), err == nil
}

// maxIncludeDepth ends a cycle of includes that links disguise.
const maxIncludeDepth = 30

// A loader gathers the statements of a file and of those that it includes.
type loader struct {
	*System
	fsys     fs.FS
	read     map[string]bool
	depth    int
	declared map[declaration]place
	// libraryFunctions have or had a rule in a library.
	libraryFunctions map[term.Symbol]bool
	faults           source.List
}

// A declaration is a value in one of the System's lists.
type declaration struct {
	list  *[]term.Term
	value term.Term
}

// Load reads a file and what it includes, each once. A nil fsys is the disk.
func Load(fsys fs.FS, name string) (*System, error) {
	file, err := source.Read(fsys, name)
	if err != nil {
		return nil, err
	}
	s := &System{Store: term.NewStore(), index: map[term.Symbol]*ruleIndex{}, functions: map[string]function{}, libraries: map[string]bool{}}
	for symbol := term.Nil; symbol.IsPredefined(); symbol++ {
		if signature := s.Signature(symbol); signature.Arity > 0 {
			s.functions[signature.Name] = function{symbol: symbol}
		}
	}
	l := &loader{
		System: s, fsys: fsys, read: map[string]bool{identity(fsys, name): true},
		declared: map[declaration]place{}, libraryFunctions: map[term.Symbol]bool{},
	}
	l.parse(file, false)
	l.finish(file)
	l.warnOfUndeclaredUsers()
	if err := l.faults.Err(); err != nil {
		return nil, err
	}
	return s, nil
}

// identity is the same for all paths to a file.
func identity(fsys fs.FS, name string) string {
	if fsys == nil {
		if absolute, err := filepath.Abs(name); err == nil {
			name = absolute
		}
		if resolved, err := filepath.EvalSymlinks(name); err == nil {
			name = resolved
		}
	}
	return filepath.Clean(name)
}

func (l *loader) parse(file *source.File, isLibrary bool) {
	if !isLibrary {
		l.Files, l.Warnings = append(l.Files, file.Name), append(l.Warnings, file.Warnings...)
	}
	p := &fileParser{termParser: newTermParser(l.System, file, isLibrary), loader: l}
	p.statements()
	l.faults = append(l.faults, p.Faults...)
}

func (l *loader) includeLibrary(c *scan.Cursor, name scan.Token) {
	text, ok := Library(name.Text)
	if !ok {
		c.Failf(name, "there is no library %s: there are %s, and a file's name goes in quotes", name, strings.Join(Libraries(), ", "))
	}
	if !l.libraries[name.Text] {
		l.libraries[name.Text] = true
		l.parse(&source.File{Name: "<" + name.Text + ">", Text: text}, true)
	}
}

func (l *loader) includeFile(c *scan.Cursor, name scan.Token) {
	path := filepath.FromSlash(name.Text)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(c.File.Name), path)
	}
	id := identity(l.fsys, path)
	if l.read[id] {
		return
	}
	if l.depth >= maxIncludeDepth {
		c.Failf(name, "includes are nested past the limit of %d", maxIncludeDepth)
	}
	file, err := source.Read(l.fsys, path)
	if err != nil {
		c.Failf(name, "cannot include %s", source.Diagnostics(err)[0].String())
	}
	l.read[id] = true
	l.depth++
	l.parse(file, false)
	l.depth--
}

// finish indexes the rules, once it is known which symbols have any.
func (l *loader) finish(file *source.File) {
	everyone := l.List(l.Users, l.Make(term.Nil))
	l.Rules = append(l.Rules, &Rule{Left: l.Call(allUsers), Right: everyone, place: place{file: file}})
	for i, rule := range l.Rules {
		root := l.Root(rule.Left)
		if l.index[root] == nil {
			l.index[root] = &ruleIndex{}
		}
		rule.Number = i
		l.index[root].add(l.Store, rule)
		l.altered = l.altered || l.libraryFunctions[root] && !rule.library
	}
	l.Define(slices.Collect(maps.Keys(l.index)))
	for d, at := range l.declared {
		if !l.IsValue(d.value) {
			name := l.Signature(l.Root(l.Stuck(d.value)))
			l.faults = append(l.faults, at.errorf("%s is a function, so it cannot stand in a declaration", name))
		}
	}
}

// warnOfUndeclaredUsers finds those who can be granted access, but whom the checks
// and the translation would not see.
func (l *loader) warnOfUndeclaredUsers() {
	if !l.libraries["rbac"] || len(l.Users) == 0 {
		return
	}
	for _, rule := range l.rulesNamed("roles") {
		user := l.Args(rule.Left)[0]
		if _, known := l.declared[declaration{&l.Users, user}]; !known && l.IsValue(user) {
			l.Warnings = append(l.Warnings, rule.errorf("%s has roles, but is not among the declared users", l.String(user)))
		}
	}
}
