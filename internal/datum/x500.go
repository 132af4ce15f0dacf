package datum

// Distinguished names are read as RFC 2253 says and compared as RFC 3280 says:
// without regard to case, to runs of spaces, or to the order within one RDN.

import (
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

var errX500 = errors.New("write it as cn=Name, o=Company, c=US")

// x500Key escapes each special character in hexadecimal, so that every comma
// of a key parts two RDNs.
func x500Key(text string) (string, error) {
	var names, pairs []string
	for more := text != ""; more; {
		attribute, rest, found := strings.Cut(text, "=")
		attribute = x500Attribute(attribute)
		if !found || attribute == "" || strings.Trim(attribute, digits+"abcdefghijklmnopqrstuvwxyz-._") != "" {
			return "", errX500
		}
		value, rest, err := cutX500Value(rest)
		if err != nil {
			return "", err
		}
		pairs = append(pairs, attribute+"="+value)
		if !strings.HasPrefix(rest, "+") {
			slices.Sort(pairs)
			names, pairs = append(names, strings.Join(pairs, "+")), nil
		}
		if more = rest != ""; more {
			text = rest[1:]
		}
	}
	return strings.Join(names, ","), nil
}

func x500Attribute(name string) string {
	name = strings.ToLower(Trim(name))
	if oid, ok := strings.CutPrefix(name, "oid."); ok && allDigits(strings.ReplaceAll(oid, ".", "")) {
		name = oid
	}
	for _, known := range [...][2]string{
		{"2.5.4.3", "cn"}, {"2.5.4.5", "serialnumber"}, {"2.5.4.6", "c"}, {"2.5.4.7", "l"}, {"2.5.4.8", "st"},
		{"2.5.4.9", "street"}, {"2.5.4.10", "o"}, {"2.5.4.11", "ou"}, {"1.2.840.113549.1.9.1", "emailaddress"},
		{"0.9.2342.19200300.100.1.1", "uid"}, {"0.9.2342.19200300.100.1.25", "dc"},
	} {
		if name == known[0] {
			return known[1]
		}
	}
	return name
}

// cutX500Value reads a value up to the separator after it.
func cutX500Value(text string) (key, rest string, err error) {
	var value []byte
	quoted := false
	for ; text != "" && (quoted || !strings.ContainsAny(text[:1], ",;+")); text = text[1:] {
		switch {
		case text[0] == '"':
			quoted = !quoted
		case text[0] != '\\':
			value = append(value, text[0])
		case len(text) == 1:
			return "", "", errX500
		default:
			if b, err := hex.DecodeString(text[1:min(3, len(text))]); err == nil {
				value, text = append(value, b[0]), text[2:]
			} else {
				value, text = append(value, text[1]), text[1:]
			}
		}
	}
	if quoted || !utf8.Valid(value) {
		return "", "", errX500
	}
	var b strings.Builder
	for _, r := range strings.ToLower(strings.Join(strings.Fields(string(value)), " ")) {
		if r < ' ' || strings.ContainsRune(`,;+"\<>`, r) {
			fmt.Fprintf(&b, `\%02x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String(), text, nil
}

// X500Match is x500Name-match on two keys: whether name ends with the RDNs of tail.
func X500Match(tail, name string) bool {
	before, ok := strings.CutSuffix(name, tail)
	return ok && (before == "" || tail == "" || strings.HasSuffix(before, ","))
}
