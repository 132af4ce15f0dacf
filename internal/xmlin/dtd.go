package xmlin

import "strings"

// A dtd is what the internal subset says that changes a document's content:
// entities, and the defaults and types of attributes. Nothing is validated.
type dtd struct {
	general    map[string]*entity
	parameters map[string]*entity
	attributes map[Name][]attributeRule // by element, with no Space
}

type attributeRule struct {
	Attr
	hasDefault bool
	tokens     bool // runs of spaces in the value collapse
}

func (r *Reader) doctype() {
	start := r.pos
	r.dtd = dtd{map[string]*entity{}, map[string]*entity{}, map[Name][]attributeRule{}}
	r.eat("<!DOCTYPE")
	r.skipSpace()
	r.name("the name of the root element")
	if r.skipSpace(); r.externalID() {
		r.warn(start, "the external DTD is not opened, so what it declares is not seen")
	}
	if r.skipSpace(); r.eat("[") {
		r.internalSubset()
	}
	r.endDeclaration()
}

func (r *Reader) endDeclaration() {
	if r.skipSpace(); !r.eat(">") {
		r.expected(`">"`)
	}
}

func (r *Reader) externalID() bool {
	if r.eat("PUBLIC") {
		r.literal()
	} else if !r.eat("SYSTEM") {
		return false
	}
	r.literal()
	return true
}

func (r *Reader) literal() {
	if r.skipSpace(); !r.at(`"`) && !r.at(`'`) {
		r.expected("a value in quotes")
		return
	}
	quote := r.s[r.pos : r.pos+1]
	r.delimited(quote, quote, "value")
}

func (r *Reader) internalSubset() {
	for r.err == nil {
		switch r.misc(); {
		case r.pos == len(r.s) && len(r.outer) > 0:
			r.leaveEntity()
		case len(r.outer) == 0 && r.eat("]"):
			return
		case r.at("%"):
			r.parameterReference()
		case r.eat("<!ENTITY"):
			r.entityDeclaration()
		case r.eat("<!ATTLIST"):
			r.attributeDeclarations()
		case r.eat("<!ELEMENT") || r.eat("<!NOTATION"):
			r.skipDeclaration()
		default:
			r.expected(`a declaration or "]"`)
		}
	}
}

func (r *Reader) parameterReference() {
	start := r.pos
	name := r.referenceName()
	switch e := r.dtd.parameters[name]; {
	case e == nil:
		r.fail(start, "the entity %%%s; is not declared in this file", name)
	case e.external:
		r.fail(start, "%%%s; is an external entity, and those are never opened; put its text in this file", name)
	default:
		r.enterEntity(e, start)
	}
}

func (r *Reader) skipDeclaration() {
	for r.pos < len(r.s) && r.peek() != '>' {
		if r.at(`"`) || r.at(`'`) {
			r.literal()
		} else {
			r.char()
		}
	}
	r.endDeclaration()
}

func (r *Reader) entityDeclaration() {
	table := r.dtd.general
	if r.skipSpace(); r.eat("%") {
		table = r.dtd.parameters
		r.skipSpace()
	}
	e := &entity{name: r.name("the name of an entity")}
	r.hold(r.pos)
	r.skipSpace()
	if e.external = r.externalID(); e.external {
		r.skipDeclaration()
	} else {
		e.text = r.entityValue()
		r.endDeclaration()
	}
	if table[e.name] == nil {
		table[e.name] = e
	}
}

// entityValue replaces character references, and leaves the others until the entity is used.
func (r *Reader) entityValue() string {
	start, quote := r.pos, r.peek()
	if !r.eat(`"`) && !r.eat(`'`) {
		r.expected("a value in quotes")
	}
	r.buffer = r.buffer[:0]
	for r.pos < len(r.s) && r.peek() != quote {
		if r.at("&#") {
			r.characterReference()
		} else {
			r.buffer = append(r.buffer, r.char())
		}
	}
	if r.pos == len(r.s) {
		r.fail(start, "this value has no closing quote")
		return ""
	}
	r.pos++
	for _, part := range strings.Split(r.s[start:r.pos], "%")[1:] {
		if name, _, ok := strings.Cut(part, ";"); ok && r.dtd.parameters[name] != nil {
			r.fail(start, "XML does not allow the reference %%%s; inside a declaration of the internal DTD", name)
			break
		}
	}
	return string(r.buffer)
}

func (r *Reader) attributeDeclarations() {
	var element Name
	r.skipSpace()
	r.qualifiedName(&element, "an element's name")
	for r.skipSpace(); r.err == nil && !r.eat(">"); r.skipSpace() {
		var rule attributeRule
		r.hold(r.pos)
		r.qualifiedName(&rule.Name, `an attribute or ">"`)
		r.skipSpace()
		rule.tokens = r.at("(") || r.name("an attribute's type") != "CDATA"
		if r.skipSpace(); r.at("(") {
			r.delimited("(", ")", "list")
		}
		if r.skipSpace(); !r.eat("#REQUIRED") && !r.eat("#IMPLIED") {
			r.eat("#FIXED")
			r.skipSpace()
			rule.Value, rule.hasDefault = r.attributeValue(), true
		}
		r.dtd.attributes[element] = append(r.dtd.attributes[element], rule)
	}
}

// applyDefaults completes tagAttrs. Of two rules for an attribute, the first binds.
func (r *Reader) applyDefaults(e *Element, at int) {
	rules := r.dtd.attributes[e.Name]
	if len(rules) == 0 {
		return
	}
	index := map[Name]int{}
	for i, a := range r.tagAttrs {
		index[a.Name] = i
	}
	const ruled = -1
	for _, rule := range rules {
		i, given := index[rule.Name]
		if !r.grow(at, len(rule.Local)+len(rule.Value)) {
			return
		}
		index[rule.Name] = ruled
		if !given && rule.hasDefault {
			r.hold(at)
			i, given, r.tagAttrs = len(r.tagAttrs), true, append(r.tagAttrs, rule.Attr)
		}
		if given && i != ruled && rule.tokens {
			words := strings.FieldsFunc(r.tagAttrs[i].Value, func(c rune) bool { return c == ' ' })
			r.tagAttrs[i].Value = strings.Join(words, " ")
		}
	}
}
