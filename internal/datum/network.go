package datum

import (
	"errors"
	"net/netip"
	"strconv"
	"strings"
	"unicode"
)

// mailboxKey keeps the case of the local part, and folds that of the domain.
func mailboxKey(text string) (string, error) {
	at := strings.LastIndexByte(text, '@')
	if at <= 0 || at == len(text)-1 {
		return "", errors.New("write it as name@example.org")
	}
	return text[:at] + strings.ToLower(text[at:]), nil
}

// MailboxMatch is rfc822Name-match on the Key of a name. The pattern is a whole
// address, a domain, or a dot and a domain, which takes in the domains below too.
func MailboxMatch(pattern, key string) bool {
	if strings.Contains(pattern, "@") {
		whole, err := mailboxKey(pattern)
		return err == nil && whole == key
	}
	domain := key[strings.LastIndexByte(key, '@')+1:]
	pattern = strings.ToLower(pattern)
	if parent, ok := strings.CutPrefix(pattern, "."); ok {
		return domain == parent || strings.HasSuffix(domain, pattern)
	}
	return domain == pattern
}

// ipKey reads address[/mask][:ports]. IPv6 addresses and masks are in brackets.
func ipKey(text string) (string, error) {
	key, rest, ok := cutAddress(text)
	if mask, has := strings.CutPrefix(rest, "/"); ok && has {
		mask, rest, ok = cutAddress(mask)
		key += "/" + mask
	}
	ports, portsOK := portsKey(rest)
	if !ok || !portsOK {
		return "", errors.New("write it as 10.0.0.1, 10.0.0.0/255.0.0.0:80-89 or [2001:db8::1]")
	}
	return key + ports, nil
}

func cutAddress(text string) (key, rest string, ok bool) {
	if inner, bracketed := strings.CutPrefix(text, "["); bracketed {
		inner, rest, closed := strings.Cut(inner, "]")
		address, err := netip.ParseAddr(inner)
		return "[" + address.String() + "]", rest, closed && err == nil && address.Is6()
	}
	rest = strings.TrimLeft(text, digits+".")
	address, err := netip.ParseAddr(text[:len(text)-len(rest)])
	return address.String(), rest, err == nil
}

// dnsKey reads host[:ports]. The host's first label may be "*".
func dnsKey(text string) (string, error) {
	host, _, _ := strings.Cut(text, ":")
	ports, ok := portsKey(text[len(host):])
	for i, label := range strings.Split(strings.TrimSuffix(host, "."), ".") {
		odd := strings.ContainsFunc(label, func(r rune) bool {
			return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' && r != '_'
		})
		ok = ok && (label != "" && !odd || i == 0 && label == "*")
	}
	if !ok {
		return "", errors.New("write it as example.org, *.example.org or example.org:80-89")
	}
	return strings.ToLower(host) + ports, nil
}

// portsKey reads nothing, or a colon and a port or a range, which may be open at one end.
func portsKey(text string) (key string, ok bool) {
	if text == "" || text == ":" {
		return "", true
	}
	ends := strings.Split(text[1:], "-")
	for i, end := range ends {
		if end == "" {
			continue
		}
		port, err := strconv.ParseUint(end, 10, 16)
		if err != nil {
			return "", false
		}
		ends[i] = strconv.FormatUint(port, 10)
	}
	return ":" + strings.Join(ends, "-"), text[0] == ':' && len(ends) <= 2 && text != ":-"
}
