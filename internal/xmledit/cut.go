// Package xmledit cuts elements out of an XML file and leaves every other byte
// as it is, in any encoding that xmlin reads.
package xmledit

import (
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// A Span is the offsets from Start up to End.
type Span struct{ Start, End int }

// Cut removes elements, which do not overlap, from the file that data decodes
// to. Elements that are alone on their lines take those lines with them. It
// returns the new bytes, and the spans of data that are gone, in order.
func Cut(file *source.File, data []byte, elements []Span) ([]byte, []Span, error) {
	inText := withLines(file.Text, slices.SortedFunc(slices.Values(elements), func(a, b Span) int { return a.Start - b.Start }))
	var offsets []int
	for _, s := range inText {
		offsets = append(offsets, s.Start, s.End)
	}
	offsets, err := xmlin.ByteOffsets(file.Name, data, offsets)
	if err != nil {
		return nil, nil, err
	}
	var cuts []Span
	for pair := range slices.Chunk(offsets, 2) {
		cuts = append(cuts, Span{pair[0], pair[1]})
	}
	// An encoding that is guessed, or has shift states, may read the rest differently.
	rest := without(data, Span{0, len(data)}, cuts)
	want := without(file.Text, Span{0, len(file.Text)}, inText)
	if r, err := xmlin.NewReader(file.Name, rest); err != nil || r.File.Text != string(want) {
		return nil, nil, source.Errorf(source.Position{File: file.Name}, "the deletion would change how the rest of the file is decoded; save it as UTF-8 first")
	}
	return rest, cuts, nil
}

// without returns a part of data, less the cuts inside it.
func without[T string | []byte](data T, part Span, cuts []Span) []byte {
	rest := make([]byte, 0, part.End-part.Start)
	for _, cut := range cuts {
		rest, part.Start = append(rest, data[part.Start:cut.Start]...), cut.End
	}
	return append(rest, data[part.Start:part.End]...)
}

const blanks = " \t"

// withLines widens each run of elements that has its lines to itself.
func withLines(text string, elements []Span) (cuts []Span) {
	for len(elements) > 0 {
		n := 1
		for n < len(elements) && strings.TrimLeft(text[elements[n-1].End:elements[n].Start], blanks) == "" {
			n++
		}
		before := strings.TrimRight(text[:elements[0].Start], blanks)
		after := strings.TrimLeft(text[elements[n-1].End:], blanks)
		next := strings.TrimPrefix(strings.TrimPrefix(after, "\r"), "\n")
		if next != after && (strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "\r")) {
			cuts = append(cuts, Span{len(before), len(text) - len(next)})
		} else {
			cuts = append(cuts, elements[:n]...)
		}
		elements = elements[n:]
	}
	return cuts
}
