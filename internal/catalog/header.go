// Package catalog finds XACML policy files by id and version. It reads no more
// of a file than its first start tag, until more is asked for.
package catalog

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// NamespacePrefix starts every namespace and identifier of the standard.
const NamespacePrefix = "urn:oasis:names:tc:xacml:"

// headSize holds the first start tag of nearly every file, licence and all.
const headSize = 4096

// A Header is what the start tag of a policy or a policy set says.
type Header struct {
	ID       string
	Version  string
	IsSet    bool
	Position source.Position
}

// HeaderOf is ok when e is an XACML Policy or PolicySet. Other languages have a
// Policy too, so outside XACML's namespaces it takes one of XACML's attributes.
func HeaderOf(e *xmlin.Element) (h Header, ok bool) {
	if e.Local != "Policy" && e.Local != "PolicySet" {
		return Header{}, false
	}
	h = Header{IsSet: e.Local == "PolicySet", Position: e.Position, Version: "1.0"}
	id, hasID := e.Attr(e.Local + "Id")
	h.ID = strings.Clone(xmlin.Trim(id))
	if version, _ := e.Attr("Version"); xmlin.Trim(version) != "" {
		h.Version = strings.Clone(xmlin.Trim(version))
	}
	_, hasAlgorithm := e.Attr(h.AlgorithmAttribute())
	return h, strings.HasPrefix(e.Space, NamespacePrefix) || hasAlgorithm || hasID && e.Space == ""
}

// AlgorithmAttribute returns the attribute that names the combining algorithm.
func (h Header) AlgorithmAttribute() string {
	if h.IsSet {
		return "PolicyCombiningAlgId"
	}
	return "RuleCombiningAlgId"
}

// An Entry is a file that is a policy or, if it has a Fault, may be one.
type Entry struct {
	Header
	Path     string
	IsInline bool // it is not the file's root
	Fault    error
}

// Peek returns nil for a file that is surely not a policy.
func Peek(fsys fs.FS, path string) *Entry {
	head := spareHeads.Get().(*[headSize]byte)
	e := peek(fsys, path, head[:])
	if e == nil || e.Fault == nil { // a fault keeps its line of the text
		spareHeads.Put(head)
	}
	return e
}

var spareHeads = sync.Pool{New: func() any { return new([headSize]byte) }}

func peek(fsys fs.FS, path string, head []byte) *Entry {
	data, whole, err := readHead(fsys, path, head)
	if err != nil {
		return faulty(path, nil, err)
	}
	if !startsLikeXML(data) && !HasPolicyExtension(path) {
		return nil
	}
	r, err := xmlin.NewReader(path, data)
	// Only the whole file shows the encoding of a start tag that is not ASCII.
	if !whole && (err != nil || !hasASCIIAttributes(r.Root)) {
		if data, err = source.ReadBytes(fsys, path); err == nil {
			r, err = xmlin.NewReader(path, data)
		}
	}
	if err != nil {
		return faulty(path, data, err)
	}
	defer r.Release()
	if h, ok := HeaderOf(r.Root); ok {
		return &Entry{Header: h, Path: path}
	}
	return nil
}

func faulty(path string, data []byte, err error) *Entry {
	if HasPolicyExtension(path) || bytes.Contains(data, []byte("CombiningAlgId")) {
		return &Entry{Path: path, Fault: err}
	}
	return nil
}

func readHead(fsys fs.FS, path string, head []byte) (data []byte, whole bool, err error) {
	f, err := fsys.Open(path)
	if err != nil {
		return nil, false, source.FileError(path, err)
	}
	defer f.Close()
	n, err := io.ReadFull(f, head)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return head[:n], true, nil
	}
	if err != nil {
		return nil, false, source.FileError(path, err)
	}
	return head, false, nil
}

func startsLikeXML(head []byte) bool {
	_, mark := source.Detect(head)
	rest := bytes.TrimLeft(head[mark:], " \t\r\n\x00")
	return len(rest) > 0 && rest[0] == '<'
}

// HasPolicyExtension tells whether a file is called as policies usually are.
func HasPolicyExtension(path string) bool {
	ext := strings.ToLower(filepath.Ext(path))
	return ext == ".xml" || ext == ".xacml"
}

func hasASCIIAttributes(e *xmlin.Element) bool {
	for _, a := range e.Attrs {
		if strings.ContainsFunc(a.Value, func(c rune) bool { return c >= utf8.RuneSelf }) {
			return false
		}
	}
	return true
}

// Contents is what a policy set holds, at any depth.
type Contents struct {
	Inline     []Header
	References []string
}

// Scan reads a whole file for its Contents. With a fault it returns what came before.
func Scan(fsys fs.FS, path string) (Contents, error) {
	var c Contents
	data, err := source.ReadBytes(fsys, path)
	if err != nil {
		return c, err
	}
	r, err := xmlin.NewReader(path, data)
	if err != nil {
		return c, err
	}
	defer r.Release()
	c.scan(r, r.Root)
	return c, r.Close()
}

func (c *Contents) scan(r *xmlin.Reader, set *xmlin.Element) {
	for child := range r.Children(set) {
		if h, ok := HeaderOf(child); ok {
			if c.Inline = append(c.Inline, h); h.IsSet {
				c.scan(r, child)
			}
		} else if child.Local == "PolicyIdReference" || child.Local == "PolicySetIdReference" {
			r.Complete(child)
			c.References = append(c.References, strings.Clone(xmlin.Trim(child.Text)))
		}
	}
}
