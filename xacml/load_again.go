package xacml

// A Document keeps none of its files' text. What is seldom needed is read again.

import (
	"hash/maphash"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// reread returns the bytes that were loaded from one of Files.
func (d *Document) reread(path string) ([]byte, error) {
	info, err := catalog.Stat(d.fsys, path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, source.Errorf(Position{File: path}, "this is not a regular file, so it cannot be read again")
	}
	data, err := source.ReadBytes(d.fsys, path)
	if err == nil && maphash.Bytes(d.seed, data) != d.sums[path] {
		return nil, source.Errorf(Position{File: path}, "the file has changed since it was loaded")
	}
	return data, err
}

// Ends returns, for each position at which an element of any kind starts, the
// position just after that element. It reads the files again, so ask for all
// at once. An element from an XML entity or from a changed file has no entry.
func (d *Document) Ends(starts []Position) map[Position]Position {
	wanted, touched, ends := map[Position]bool{}, map[string]bool{}, map[Position]Position{}
	for _, pos := range starts {
		wanted[pos], touched[pos.File] = true, true
	}
	for _, path := range d.Files {
		if !touched[path] {
			continue
		}
		if data, err := d.reread(path); err == nil {
			if xml, err := xmlin.NewReader(path, data); err == nil {
				findEnds(xml, xml.Root, wanted, ends)
			}
		}
	}
	return ends
}

func findEnds(xml *xmlin.Reader, e *xmlin.Element, wanted map[Position]bool, ends map[Position]Position) {
	for child := range xml.Children(e) {
		findEnds(xml, child, wanted, ends)
	}
	if wanted[e.Position] && !e.FromEntity {
		ends[e.Position] = xml.Position()
	}
}
