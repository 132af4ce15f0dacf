package service

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"strings"
	"unicode/utf8"

	"github.com/xacml-reasoner/reasoner/internal/adql"
	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// scriptName stands for a request's script in messages.
const scriptName = "script"

// statements takes {"script": TEXT}, or the text alone: no script starts with a brace.
func (s *Service) statements(ctx context.Context, r request) (*adql.Outcome, error) {
	text := r.body
	if media, _, _ := mime.ParseMediaType(r.contentType); media == "application/json" || bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) {
		var body struct{ Script *string }
		if err := decode(text, &body); err != nil {
			return nil, err
		}
		if body.Script == nil {
			return nil, badRequest(`the body has no "script"`)
		}
		text = []byte(*body.Script)
	}
	file, err := source.Decode(scriptName, text)
	if err != nil {
		return nil, err
	}
	if len(file.Warnings) > 0 { // no one would see that the encoding was guessed
		return nil, file.ErrorAt(file.Warnings[0].Position, "this is not UTF-8")
	}
	script, err := syntax.Parse(file)
	if err != nil {
		return nil, err
	}
	return s.Store.Run(ctx, script)
}

// check takes {"scope": {VARIABLE: VALUES}}. The values are never read as ADQL.
func (s *Service) check(ctx context.Context, r request) (verdict *adql.Verdict, err error) {
	var body struct{ Scope scope }
	if err := decode(r.body, &body); err != nil {
		return nil, err
	}
	if body.Scope == nil {
		return nil, badRequest(`the body has no "scope"`)
	}
	err = s.Store.View(ctx, func(model *adql.Model) error {
		verdict, err = model.Check(ctx, body.Scope)
		return err
	})
	return verdict, err
}

type status struct {
	Status string `json:"status"`
}

func (s *Service) health(ctx context.Context, _ request) (status, error) {
	return status{"ok"}, s.Store.View(ctx, func(*adql.Model) error { return nil })
}

func decode[T any](data []byte, into *T) error {
	if !utf8.Valid(data) {
		return badRequest("the body is not UTF-8")
	}
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(data, []byte("\ufeff"))))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(into)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return badRequest("%s cannot be a JSON %s", strings.TrimSpace("the body "+strings.ToLower(wrong.Field)), wrong.Value)
	}
	if err != nil {
		return badRequest("the body cannot be read: %s", strings.TrimPrefix(err.Error(), "json: "))
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return badRequest("the body goes on after its JSON object")
	}
	return nil
}

// A scope keeps its variables in order, and with any repeats, which Check refuses.
type scope []syntax.Binding

func (s *scope) UnmarshalJSON(data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	if opening, err := decoder.Token(); err != nil || opening != json.Delim('{') || *s != nil {
		return errors.New(`it needs one "scope", which is an object`)
	}
	*s = scope{}
	for decoder.More() {
		variable, err := decoder.Token()
		if err != nil {
			return err
		}
		var values entities
		if err := decoder.Decode(&values); err != nil {
			return err
		}
		name, _ := variable.(string) // a key is nothing else
		*s = append(*s, syntax.Binding{Variable: syntax.Name{Text: name}, Values: values})
	}
	return nil
}

// entities are a string, a number, or an array of those.
type entities []syntax.Name

func (e *entities) UnmarshalJSON(data []byte) error {
	list := []json.RawMessage{data}
	if data[0] == '[' {
		list = nil
		if err := json.Unmarshal(data, &list); err != nil {
			return err
		}
	}
	for _, raw := range list {
		text := syntax.Canonical(string(raw))
		if !syntax.IsNumber(text) && (raw[0] != '"' || json.Unmarshal(raw, &text) != nil) {
			return errors.New("a variable's value is a string, a number with no exponent, or an array of those")
		}
		*e = append(*e, syntax.Name{Text: text})
	}
	return nil
}
