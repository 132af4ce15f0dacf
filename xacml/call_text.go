package xacml

import (
	"fmt"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/builtin"
	"github.com/xacml-reasoner/reasoner/internal/datum"
)

// maxConcatenation, in bytes, stops a chain of variables that each double the last.
const maxConcatenation = 1 << 20

// onText is the functions that make a string, or make a value of one.
func onText(f *Function, args []Operand) (Value, error) {
	v := args[0].Value
	switch f.Family() {
	case builtin.NormalizeSpace:
		return StringValue(datum.Trim(v.text)), nil
	case builtin.LowerCase:
		return StringValue(strings.ToLower(v.text)), nil
	case builtin.FromString:
		return ParseValue(f.operand, v.text)
	case builtin.Substring:
		return substring(v.text, args[1].Value, args[2].Value)
	case builtin.Concatenate:
		var b strings.Builder
		for i := range args {
			if b.WriteString(args[i].Value.text); b.Len() > maxConcatenation {
				return Value{}, beyondError{fmt.Errorf("the result is past the limit of %d bytes", maxConcatenation)}
			}
		}
		if f.operand == String {
			return StringValue(b.String()), nil
		}
		return ParseValue(f.operand, b.String())
	}
	if v.detail == nil {
		return StringValue(v.text), nil
	}
	return StringValue(v.detail.Canonical()), nil
}

// substring counts characters from 0. An end of -1 is the end of the text.
func substring(text string, from, to Value) (Value, error) {
	characters := []rune(text)
	start, end := from.clamped(), to.clamped()
	if end == -1 {
		end = len(characters)
	}
	if start < 0 || start > end || end > len(characters) {
		return Value{}, fmt.Errorf("%s has no characters from %s to %s", datum.Quote(text), from, to)
	}
	return StringValue(string(characters[start:end])), nil
}
