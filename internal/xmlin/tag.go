package xmlin

// startTag reads the tag whose "<" is next.
func (r *Reader) startTag(parent *Element) *Element {
	start := r.pos
	e := &r.elements.take(1)[0]
	*e = Element{}
	e.Parent, e.open = parent, true
	e.Position, e.Start, e.FromEntity = r.position(start), r.fileOffset(start), len(r.outer) > 0
	if parent != nil {
		e.Scope = parent.Scope
	}
	r.pos++
	r.qualifiedName(&e.Name, `an element's name after "<" (in text, write "&lt;")`)
	empty := r.attributes()
	if len(r.dtd.attributes) > 0 {
		r.applyDefaults(e, start)
	}
	r.resolve(e, start)
	if r.hold(start); e.FromEntity {
		r.grow(start, elementCost)
	}
	if r.depth++; r.depth > MaxDepth {
		r.fail(start, "elements are nested past the depth limit of %d", MaxDepth)
	}
	if empty {
		r.finish(e)
	}
	return e
}

// attributes reads the rest of a start tag into tagAttrs, and reports whether it ends in "/>".
func (r *Reader) attributes() (empty bool) {
	r.tagAttrs = r.tagAttrs[:0]
	for r.err == nil {
		spaced := r.skipSpace()
		switch {
		case r.eat(">"):
			return false
		case r.eat("/>"):
			return true
		case !spaced:
			r.expected(`a space, ">" or "/>"`)
		case len(r.tagAttrs) == maxAttributes:
			r.fail(r.pos, "this tag is past the limit of %d attributes", maxAttributes)
		}
		r.hold(r.pos)
		r.tagAttrs = append(r.tagAttrs, Attr{})
		a := &r.tagAttrs[len(r.tagAttrs)-1]
		r.qualifiedName(&a.Name, `an attribute, ">" or "/>"`)
		if !r.eat("=") {
			if r.skipSpace(); !r.eat("=") {
				r.expected(`"=" after the attribute ` + a.Qualified())
			}
		}
		r.skipSpace()
		a.Value = r.attributeValue()
	}
	return false
}

// attributeValue reads a value in quotes, with tabs and line ends as spaces.
func (r *Reader) attributeValue() string {
	quote := r.peek()
	if quote != '"' && quote != '\'' {
		r.expected("a value in quotes")
		return ""
	}
	start := r.pos + 1
	if end := skipPlain(r.s, start, quote); end < len(r.s) && r.s[end] == quote {
		r.pos = end + 1
		return r.s[start:end]
	}
	r.pos, r.buffer = start, r.buffer[:0]
	for level := len(r.outer); r.err == nil; {
		r.copyPlain(quote)
		switch c := r.peek(); {
		case r.pos == len(r.s) && len(r.outer) > level:
			r.leaveEntity()
		case r.pos == len(r.s):
			r.fail(start-1, "this value has no closing quote")
		case c == quote && len(r.outer) == level:
			r.pos++
			return string(r.buffer)
		case c == '&':
			r.reference()
		case c == '<':
			r.fail(r.pos, `an attribute's value cannot hold "<"; write "&lt;", or add the missing quote`)
		default:
			r.buffer = append(r.buffer, max(r.char(), ' '))
		}
	}
	return ""
}

func (r *Reader) qualifiedName(n *Name, what string) {
	s, start := r.s, r.pos
	end := skipName(s, start)
	if end > start && end < len(s) && s[end] == ':' {
		n.Prefix, start = s[start:end], end+1
		end, what = skipName(s, start), "a name after the prefix"
	}
	n.Local, r.pos = s[start:end], end
	if end == start {
		r.expected(what)
	}
}

// name reads a name in which a colon means nothing.
func (r *Reader) name(what string) string {
	var n Name
	r.qualifiedName(&n, what)
	return n.Qualified()
}

// endTag reads the tag whose "</" is next.
func (r *Reader) endTag(e *Element) {
	start := r.pos
	r.pos += len("</")
	if e.Prefix != "" && (!r.eat(e.Prefix) || !r.eat(":")) || !r.eat(e.Local) || !r.eat(">") {
		r.pos = start + len("</")
		if name := r.name("an element's name"); name != e.Qualified() {
			r.fail(start, "</%s> does not close <%s> of line %d", name, e.Qualified(), e.Position.Line)
		}
		if r.skipSpace(); !r.eat(">") {
			r.expected(`">"`)
		}
	}
	if n := len(r.outer); n > 0 && r.outer[n-1].depth == r.depth {
		r.fail(start, "<%s> is closed in an entity that did not open it", e.Qualified())
	}
	r.finish(e)
}

func (r *Reader) finish(e *Element) {
	e.open, e.End = false, r.pos
	if len(r.outer) > 0 {
		e.End = r.outer[0].pos
	}
	r.depth--
	if e.Parent != nil {
		for b := e.Scope; b != e.Parent.Scope; b = b.Outer {
			r.bind(b.Prefix, b.hidden)
		}
	}
}
