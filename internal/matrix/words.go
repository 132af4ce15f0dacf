package matrix

// What a reader must be told to read a matrix.

import (
	"fmt"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/words"
)

// Name returns such as "role / group".
func (axis Axis) Name(w words.Wording) string {
	names := make([]string, len(axis.Attributes))
	for i, a := range axis.Attributes {
		names[i] = w.Attribute(a)
	}
	return strings.Join(names, " / ")
}

// Meaning says which requests are in a cell, to follow "A cell is".
func (m *Matrix) Meaning(w words.Wording) (text words.Text) {
	say := func(kind words.Kind, s string) { text = append(text, words.Span{Kind: kind, Text: s}) }
	joint := "all the requests with just the values shown for "
	for _, axis := range []Axis{m.Subjects, m.Actions, m.Resources} {
		for _, a := range axis.Attributes {
			say(words.Plain, joint)
			say(words.Name, w.Attribute(a))
			joint = ", "
		}
	}
	joint = ", in which "
	for _, h := range m.Given {
		say(words.Plain, joint)
		say(words.Name, w.Attribute(h.Attribute))
		say(words.Plain, " is ")
		say(words.Value, words.Show(h.Value))
		joint = " and "
	}
	say(words.Plain, ", whatever other attributes the assumptions let them have")
	return text
}

// Omitted returns such as "3 of the values of role", or "".
func (m *Matrix) Omitted(w words.Wording) string {
	var parts []string
	for _, axis := range []Axis{m.Subjects, m.Actions, m.Resources} {
		if axis.Omitted > 0 {
			parts = append(parts, fmt.Sprintf("%d of the values of %s", axis.Omitted, axis.Name(w)))
		}
	}
	return strings.Join(parts, ", ")
}
