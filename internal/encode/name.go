package encode

// A model holds a mail address or a distinguished name as its key, in which the
// two match functions are tests on a suffix.

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// x500Match returns the names that end with the RDNs of c if they are argument 1,
// and those that c ends with if they are argument 0.
func (v *Vocabulary) x500Match(m member, c xacml.Value, i int) dl.Concept {
	m.source.note(c)
	key := c.Key()
	fillers := []dl.Concept{v.test(dl.OpEqual, c)}
	switch {
	case i == 1 && key == "":
		return dl.Top
	case i == 1:
		return v.store.Or(fillers[0], v.textTest(dl.OpSuffix, ","+key))
	}
	for key != "" {
		_, key, _ = strings.Cut(key, ",")
		fillers = append(fillers, v.test(dl.OpEqual, parsed(xacml.X500Name, key)))
	}
	return v.store.Or(fillers...)
}

// mailboxesOf returns the addresses that a pattern of rfc822Name-match takes in.
func (v *Vocabulary) mailboxesOf(m member, pattern string) dl.Concept {
	if strings.Contains(pattern, "@") {
		address, err := xacml.ParseValue(xacml.RFC822Name, pattern)
		if err != nil || address.String() != pattern {
			return dl.Bottom
		}
		m.source.note(address)
		return v.test(dl.OpEqual, address)
	}
	pattern = strings.ToLower(pattern)
	if parent, below := strings.CutPrefix(pattern, "."); below {
		return v.store.Or(v.textTest(dl.OpSuffix, "@"+parent), v.textTest(dl.OpSuffix, pattern))
	}
	return v.textTest(dl.OpSuffix, "@"+pattern)
}

// patternsOf returns the patterns of rfc822Name-match that take in an address.
func (v *Vocabulary) patternsOf(address xacml.Value) dl.Concept {
	key := address.Key()
	at := strings.LastIndexByte(key, '@') + 1
	fillers := []dl.Concept{
		v.textTest(dl.OpMatches, spellingsOf(xacml.RFC822Name, key)),
		v.textTest(dl.OpEqualFold, key[at:]),
	}
	for domain, more := key[at:], true; more; _, domain, more = strings.Cut(domain, ".") {
		fillers = append(fillers, v.textTest(dl.OpEqualFold, "."+domain))
	}
	return v.store.Or(fillers...)
}

// nameForm returns a pattern that every text of a name or an address matches,
// and little else. It is "" for the other datatypes.
func nameForm(t xacml.DataType) string {
	const (
		attribute = space + `*[A-Za-z0-9._\-` + "\u0130\u212A" + `]+` + space + `*`
		value     = `([^,;+"\\]|\\[\s\S]|"([^"\\]|\\[\s\S])*")*`
		octet     = `(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])`
		address   = `(` + octet + `(\.` + octet + `){3}|\[[0-9A-Fa-f]*:[0-9A-Fa-f]*:[0-9A-Fa-f:.]*(%[^\]]+)?\])`
		label     = `[\p{L}\p{Nd}_\-]+`
		ports     = `(:([0-9]+(-[0-9]*)?|-[0-9]+)?)?`
	)
	switch t {
	case xacml.RFC822Name:
		return `^[\s\S]+@[^@]+$`
	case xacml.X500Name:
		return `^(` + attribute + `=` + value + `([,;+]` + attribute + `=` + value + `)*)?$`
	case xacml.IPAddress:
		return `^` + address + `(/` + address + `)?` + ports + `$`
	case xacml.DNSName:
		return `^(\*|` + label + `)(\.` + label + `)*\.?` + ports + `$`
	}
	return ""
}
