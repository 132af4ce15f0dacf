// Package jsonin reads JSON into a tree that knows where each value stands.
package jsonin

import (
	"encoding/json"
	"errors"
	"strconv"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A Kind is a type of JSON value.
type Kind uint8

// The kinds.
const (
	Null Kind = iota
	Boolean
	Number
	String
	Array
	Object
)

// String returns words such as "an array".
func (k Kind) String() string {
	return [...]string{"null", "a boolean", "a number", "a string", "an array", "an object"}[k]
}

// A Value is a node of the tree.
type Value struct {
	Kind Kind
	// Text is a string's content, or a number or a boolean as it was written.
	Text string
	// Items are an array's elements or an object's members, in order.
	Items []*Value
	// Key is the name of a member.
	Key string
	// Offset and KeyOffset are places in the file's text.
	Offset, KeyOffset int
}

// Member returns the member of an object with a key, or nil.
func (v *Value) Member(key string) *Value {
	for _, item := range v.Items {
		if v.Kind == Object && item.Key == key {
			return item
		}
	}
	return nil
}

// Parse reads a file that is one value. A key that is repeated is a fault.
func Parse(file *source.File) (*Value, error) {
	// This pass has the exact offsets of faults, and bounds the nesting.
	err := json.Unmarshal([]byte(file.Text), new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, file.Errorf(max(int(syntax.Offset)-1, 0), "this is not JSON: %v", syntax)
	}
	p := parser{file, json.NewDecoder(strings.NewReader(file.Text))}
	p.decoder.UseNumber()
	return p.value()
}

type parser struct {
	file    *source.File
	decoder *json.Decoder
}

func (p parser) value() (*Value, error) {
	rest := strings.TrimLeft(p.file.Text[p.decoder.InputOffset():], " \t\r\n,:")
	v := &Value{Offset: len(p.file.Text) - len(rest)}
	token, err := p.decoder.Token()
	if err != nil {
		return nil, p.file.Errorf(v.Offset, "this is not JSON: %v", err)
	}
	switch token := token.(type) {
	case bool:
		v.Kind, v.Text = Boolean, strconv.FormatBool(token)
	case json.Number:
		v.Kind, v.Text = Number, token.String()
	case string:
		v.Kind, v.Text = String, token
	case json.Delim:
		if v.Kind = Array; token == '{' {
			v.Kind = Object
		}
		err = p.items(v)
	}
	return v, err
}

func (p parser) items(v *Value) error {
	seen := map[string]bool{}
	for p.decoder.More() {
		item, err := p.value()
		if err == nil && v.Kind == Object {
			key := item
			if seen[key.Text] {
				return p.file.Errorf(key.Offset, "the key %q is repeated", key.Text)
			}
			seen[key.Text] = true
			if item, err = p.value(); err == nil {
				item.Key, item.KeyOffset = key.Text, key.Offset
			}
		}
		if err != nil {
			return err
		}
		v.Items = append(v.Items, item)
	}
	_, err := p.decoder.Token()
	return err
}
