package xmlin

import "strings"

// next reads text into *text, and then the start tag of a child of e, which it
// returns, or the end tag of e. Before is the number of children so far.
func (r *Reader) next(e *Element, before int, text *string) *Element {
	*text = r.text(e, before)
	switch {
	case r.err != nil:
	case r.pos == len(r.s):
		r.fail(r.pos, "the file ends before <%s> of line %d is closed", e.Qualified(), e.Position.Line)
	case r.at("</"):
		r.endTag(e)
	default:
		if child := r.startTag(e); r.err == nil {
			return child
		}
	}
	e.open = false
	return nil
}

// text reads up to the next tag. Plain text, which is nearly all, is not copied.
func (r *Reader) text(e *Element, before int) string {
	s, start := r.s, r.pos
	i := start
	for {
		if i < len(s) && s[i] != '<' {
			i = skipPlain(s, i, ']')
		}
		if i+1 >= len(s) {
			break
		}
		if s[i] == '<' && s[i+1] != '!' && s[i+1] != '?' {
			r.pos = i
			return s[start:i]
		}
		if i == start && s[i] == '\r' && s[i+1] == '\n' && len(r.outer) == 0 {
			start++
		} else if s[i] != '\n' && s[i] != '\t' {
			break
		}
		i++
	}
	r.pos = i
	r.buffer = append(r.buffer[:0], s[start:i]...)
	r.mixedText(e, before)
	return string(r.buffer)
}

// mixedText adds to the buffer text that has references, comments or CDATA in it.
func (r *Reader) mixedText(e *Element, before int) {
	for r.err == nil {
		r.copyPlain(']')
		switch c := r.peek(); {
		case r.pos == len(r.s):
			if len(r.outer) == 0 {
				return
			}
			r.leaveEntity()
		case c == '&':
			r.reference()
		case r.at("<!--") || r.at("<?"):
			comment := r.comment()
			comment.Before, comment.Offset = before, len(r.buffer)
			e.Comments = append(e.Comments, comment)
		case r.at("<![CDATA["):
			r.buffer = append(r.buffer, r.delimited("<![CDATA[", "]]>", "CDATA section")...)
		case c == '<':
			return
		case r.at("]]>"):
			r.fail(r.pos, `text cannot hold "]]>"; write "]]&gt;"`)
		default:
			r.buffer = append(r.buffer, r.char())
		}
	}
}

func (r *Reader) copyPlain(stop byte) {
	end := skipPlain(r.s, r.pos, stop)
	r.buffer = append(r.buffer, r.s[r.pos:end]...)
	r.pos = end
}

// char reads one byte, or a line end as LF. An entity's line ends were
// normalised when it was declared, so a CR that is left in one is meant.
func (r *Reader) char() byte {
	c := r.s[r.pos]
	if c < ' ' && !isSpace(c) {
		r.failChar(r.pos)
		return c
	}
	r.pos++
	if c == '\r' && len(r.outer) == 0 {
		r.eat("\n")
		return '\n'
	}
	return c
}

// delimited returns the text between open, which is next, and end.
func (r *Reader) delimited(open, end, what string) string {
	start := r.pos + len(open)
	text, _, closed := strings.Cut(r.s[start:], end)
	if !closed {
		r.fail(r.pos, "this %s has no closing %s", what, end)
		return ""
	}
	for i := range len(text) {
		if text[i] < ' ' && !isSpace(text[i]) {
			r.failChar(start + i)
			return ""
		}
	}
	r.pos = start + len(text) + len(end)
	if len(r.outer) > 0 {
		return text
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// comment reads a comment or a processing instruction.
func (r *Reader) comment() Comment {
	start := r.pos
	c := Comment{Position: r.position(start)}
	r.hold(start)
	if r.eat("<?") {
		if c.Target = r.name("the name of a processing instruction"); strings.EqualFold(c.Target, "xml") {
			r.fail(start, "an XML declaration must be the first thing in the file")
		}
		if !r.skipSpace() && !r.at("?>") {
			r.expected(`"?>"`)
		}
		c.Text = r.delimited("", "?>", "processing instruction")
	} else if r.err == nil {
		c.Text = r.delimited("<!--", "-->", "comment")
		if strings.Contains(c.Text, "--") || strings.HasSuffix(c.Text, "-") {
			r.warnOnce(start, `XML does not allow "--" inside a comment; the comment is read up to "-->"`)
		}
	}
	return c
}

func (r *Reader) warnOnce(at int, message string) {
	for _, w := range r.Warnings {
		if w.Message == message {
			return
		}
	}
	r.warn(at, "%s", message)
}

// misc reads the comments and white space that may stand outside the root.
func (r *Reader) misc() (comments []Comment) {
	for r.skipSpace(); r.at("<!--") || r.at("<?"); r.skipSpace() {
		comments = append(comments, r.comment())
	}
	return comments
}

// prolog reads up to the end of the root's start tag.
func (r *Reader) prolog() {
	blank := r.skipSpace()
	if start := r.pos; r.at("<?xml") && skipName(r.s, start+2) == start+len("<?xml") {
		if blank {
			r.warn(start, "the XML declaration should be the first thing in the file; the white space before it is ignored")
		}
		if strings.Contains(r.delimited("<?xml", "?>", "XML declaration"), "<") {
			r.fail(start, "this XML declaration has no closing ?>")
		}
	}
	r.Prolog = r.misc()
	if r.at("<!DOCTYPE") {
		r.doctype()
		r.Prolog = append(r.Prolog, r.misc()...)
	}
	switch {
	case r.pos == len(r.s):
		r.fail(r.pos, "the file is empty of XML: it has no root element")
	case r.peek() != '<':
		r.expected(`XML, which starts with "<"`)
	default:
		r.Root = r.startTag(nil)
	}
}
