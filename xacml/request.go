package xacml

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlpath"
)

// A Request is what a policy decides on.
type Request struct {
	// Bags may name an attribute more than once; the values then add up.
	Bags []Bag
	// Content is what selectors look at: XML elements, by category.
	Content map[string]string

	// document is the XML that a 1.x or 2.0 request was read from, since the
	// selectors of those versions can look at all of it.
	document *xmlpath.Tree
}

// A Bag is values of one attribute. A value may occur more than once.
type Bag struct {
	Attribute Attribute
	Values    []Value
}

// ParseRequest reads a request in the XML of any version or in the JSON profile,
// whichever data holds. The name is for positions. Its error lists every fault
// that was found; a request for several decisions is one.
func ParseRequest(name string, data []byte) (r *Request, warnings []Diagnostic, err error) {
	b := &requestBuilder{categories: map[string]bool{}}
	switch firstCharacter(data) {
	case "<":
		err = b.readXML(name, data)
	case "{", "[":
		err = b.readJSON(name, data)
	case "":
		err = source.Errorf(Position{File: name}, "the file is empty, where a request in XML or JSON is needed")
	default:
		err = source.Errorf(Position{File: name, Line: 1, Column: 1}, "a request is XML that starts with <, or JSON that starts with {")
	}
	if err == nil {
		err = b.faults.Err()
	}
	if err != nil {
		return nil, nil, err
	}
	return &b.request, b.warnings.list(), nil
}

// firstCharacter skips white space, and the marks and zero bytes of any Unicode encoding.
func firstCharacter(data []byte) string {
	i := slices.IndexFunc(data, func(b byte) bool { return strings.IndexByte("\x00\xef\xbb\xbf\xfe\xff \t\r\n", b) < 0 })
	if i < 0 {
		return ""
	}
	return string(data[i : i+1])
}

// maxRequestFaults bounds the time that a request which is wrong throughout can take.
const maxRequestFaults = 100

// A requestBuilder is what the readers of XML and JSON share.
type requestBuilder struct {
	request    Request
	file       *source.File
	faults     source.List
	warnings   warningSet
	categories map[string]bool
	firstBag   int // of the attribute that is being read
}

func (b *requestBuilder) errorf(pos Position, format string, args ...any) {
	if len(b.faults) < maxRequestFaults {
		b.faults = append(b.faults, b.file.ErrorAt(pos, format, args...))
	}
}

func (b *requestBuilder) warnf(pos Position, format string, args ...any) {
	b.warnings.add(source.Errorf(pos, format, args...))
}

func (b *requestBuilder) refuseSeveral(pos Position, what string) {
	b.errorf(pos, "%s asks for several decisions; write one request for each", what)
}

// repeats notes a category, and tells whether it has come before.
func (b *requestBuilder) repeats(category string) bool {
	seen := b.categories[category]
	b.categories[category] = true
	return seen
}

func (b *requestBuilder) add(a Attribute, v Value) {
	bags := b.request.Bags
	if last := len(bags) - 1; last >= b.firstBag && bags[last].Attribute == a {
		bags[last].Values = append(bags[last].Values, v)
		return
	}
	b.request.Bags = append(b.request.Bags, Bag{a, []Value{v}})
}

func (b *requestBuilder) parse(a Attribute, text string) error {
	v, err := ParseValue(a.DataType, text)
	if err == nil {
		b.add(a, v)
	}
	return err
}

func (b *requestBuilder) addContent(category, content string) {
	if b.request.Content == nil {
		b.request.Content = map[string]string{}
	}
	b.request.Content[category] += content
}
