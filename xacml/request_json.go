package xacml

// The JSON Profile of XACML 3.0, versions 1.0 and 1.1. Wherever it has an array,
// one item can stand alone.

import (
	"maps"
	"slices"

	"github.com/xacml-reasoner/reasoner/internal/jsonin"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// categoryShorthands returns the profile's short names of categories.
func categoryShorthands() map[string]string {
	const subject = "urn:oasis:names:tc:xacml:1.0:subject-category:"
	return map[string]string{
		"AccessSubject": CategorySubject, "Resource": CategoryResource, "Action": CategoryAction, "Environment": CategoryEnvironment,
		"RecipientSubject": subject + "recipient-subject", "IntermediarySubject": subject + "intermediary-subject",
		"Codebase": subject + "codebase", "RequestingMachine": subject + "requesting-machine",
	}
}

func (b *requestBuilder) readJSON(name string, data []byte) (err error) {
	if b.file, err = source.Decode(name, slices.Clone(data)); err != nil {
		return err
	}
	for _, w := range b.file.Warnings {
		b.warnings.add(w)
	}
	root, err := jsonin.Parse(b.file)
	if err != nil {
		return err
	}
	request := root.Member("Request")
	if request == nil {
		return b.file.Errorf(root.Offset, `this is no XACML request: it must be an object with the key "Request"`)
	}
	shorthands := categoryShorthands()
	keys := append(slices.Sorted(maps.Keys(shorthands)), "Category", "MultiRequests", "ReturnPolicyIdList", "CombinedDecision", "XPathVersion")
	if !b.object(root, "the file", "Request") || !b.object(request, "Request", keys...) {
		return nil
	}
	for _, member := range request.Items {
		if implied := shorthands[member.Key]; implied != "" || member.Key == "Category" {
			for _, category := range itemsOf(member) {
				b.jsonCategory(category, implied, shorthands)
			}
		} else if member.Key == "MultiRequests" && member.Kind != jsonin.Null {
			b.refuseSeveral(b.file.Position(member.KeyOffset), "MultiRequests")
		}
	}
	return nil
}

// at is for faults alone: it costs the length of the line, which may be the whole file.
func (b *requestBuilder) at(v *jsonin.Value) Position {
	if len(b.faults) >= maxRequestFaults {
		return Position{}
	}
	return b.file.Position(v.Offset)
}

// itemsOf takes what is missing or null as no items.
func itemsOf(v *jsonin.Value) []*jsonin.Value {
	switch {
	case v == nil || v.Kind == jsonin.Null:
		return nil
	case v.Kind == jsonin.Array:
		return v.Items
	}
	return []*jsonin.Value{v}
}

// object tells whether v is an object, and refuses any key that is not named.
func (b *requestBuilder) object(v *jsonin.Value, what string, keys ...string) bool {
	if v.Kind != jsonin.Object {
		b.errorf(b.at(v), "%s must be an object, but is %s", what, v.Kind)
		return false
	}
	for _, member := range v.Items {
		if !slices.Contains(keys, member.Key) && len(b.faults) < maxRequestFaults {
			b.errorf(b.file.Position(member.KeyOffset), "the key %q is not understood in %s%s", member.Key, what, source.Suggest(member.Key, keys))
		}
	}
	return true
}

// text returns a member that is a string, or "" if there is none.
func (b *requestBuilder) text(object *jsonin.Value, key string) string {
	v := object.Member(key)
	if v == nil {
		return ""
	}
	if v.Kind != jsonin.String && v.Kind != jsonin.Null {
		b.errorf(b.at(v), "%s must be a string, but is %s", key, v.Kind)
	}
	return v.Text
}

func (b *requestBuilder) jsonCategory(v *jsonin.Value, implied string, shorthands map[string]string) {
	if !b.object(v, "a category", "CategoryId", "Id", "Content", "Attribute") {
		return
	}
	category := xmlin.Trim(b.text(v, "CategoryId"))
	if long, ok := shorthands[category]; ok {
		category = long
	}
	switch {
	case category == "" && implied == "":
		b.errorf(b.at(v), "the category needs a CategoryId")
		return
	case category == "":
		category = implied
	case implied != "" && category != implied:
		b.errorf(b.at(v), "the CategoryId is %s, but the key that it stands under means %s", category, implied)
	}
	if b.repeats(category) {
		b.refuseSeveral(b.at(v), "repeating the category "+category)
	}
	if b.text(v, "Content") != "" {
		b.jsonContent(v.Member("Content"), category)
	}
	for _, attribute := range itemsOf(v.Member("Attribute")) {
		b.jsonAttribute(attribute, category)
	}
}
