package xmlin

// fewAttributes is how many are compared pair by pair for repeats.
const fewAttributes = 16

// resolve takes the namespace declarations out of tagAttrs, and gives e its
// namespace and its attributes.
func (r *Reader) resolve(e *Element, at int) {
	prefixed, declares := false, false
	for i := range r.tagAttrs {
		a := &r.tagAttrs[i]
		prefixed = prefixed || a.Prefix != ""
		declares = declares || isDeclaration(a)
	}
	r.checkRepeats(at)
	if declares {
		r.declare(e, at)
	}
	e.Space = r.space
	if e.Prefix != "" {
		e.Space = r.namespace(e.Prefix, at)
	}
	if prefixed {
		for i := range r.tagAttrs {
			if a := &r.tagAttrs[i]; a.Prefix != "" {
				a.Space = r.namespace(a.Prefix, at)
			}
		}
		r.checkRepeats(at)
	}
	if len(r.tagAttrs) > 0 {
		e.Attrs = r.attrs.clone(r.tagAttrs)
	}
}

func isDeclaration(a *Attr) bool {
	return a.Prefix == "xmlns" || a.Prefix == "" && a.Local == "xmlns"
}

func (r *Reader) declare(e *Element, at int) {
	kept := r.tagAttrs[:0]
	for _, a := range r.tagAttrs {
		if !isDeclaration(&a) {
			kept = append(kept, a)
			continue
		}
		b := &Binding{URI: a.Value, Outer: e.Scope, hidden: r.space}
		if a.Prefix != "" {
			b.Prefix, b.hidden = a.Local, r.prefixes[a.Local]
		}
		if b.Prefix == "xmlns" || b.Prefix == "xml" && b.URI != XMLNamespace {
			r.fail(at, "the prefix %s is reserved", b.Prefix)
		}
		e.Scope = b
		r.bind(b.Prefix, b.URI)
	}
	r.tagAttrs = kept
}

func (r *Reader) bind(prefix, uri string) {
	switch {
	case prefix == "":
		r.space = uri
	case uri == "":
		delete(r.prefixes, prefix)
	default:
		r.prefixes[prefix] = uri
	}
}

func (r *Reader) namespace(prefix string, at int) string {
	if prefix == "xml" {
		return XMLNamespace
	}
	uri := r.prefixes[prefix]
	if uri == "" {
		r.fail(at, `the prefix %s is not declared; add xmlns:%[1]s="…"`, prefix)
	}
	return uri
}

// checkRepeats compares attributes by namespace once that is known, and by prefix before.
func (r *Reader) checkRepeats(at int) {
	attrs := r.tagAttrs
	key := func(a *Attr) Name {
		if a.Space != "" {
			return Name{Space: a.Space, Local: a.Local}
		}
		return a.Name
	}
	var seen map[Name]bool
	if len(attrs) > fewAttributes {
		seen = make(map[Name]bool, len(attrs))
	}
	for i := range attrs {
		a, repeated := &attrs[i], false
		if seen != nil {
			repeated, seen[key(a)] = seen[key(a)], true
		} else {
			for j := range i {
				repeated = repeated || attrs[j].Local == a.Local && key(&attrs[j]) == key(a)
			}
		}
		if repeated {
			r.fail(at, "the attribute %s is given twice", a.Qualified())
			return
		}
	}
}
