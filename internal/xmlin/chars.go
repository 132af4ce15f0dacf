package xmlin

import (
	"math/bits"
	"unicode/utf8"
)

// Long runs of text are searched eight bytes at a time, by the test for a zero
// byte in Warren, "Hacker's Delight", section 6-1.
const (
	ones  = 0x0101010101010101
	highs = 0x8080808080808080
)

// word returns the first eight bytes of s, in one load.
func word(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// skipPlain returns the first offset from i that holds "<", "&", a control
// character or stop, or else the length of s. Stop is in ASCII.
func skipPlain(s string, i int, stop byte) int {
	stops := ones * uint64(stop)
	for ; i+8 <= len(s); i += 8 {
		w := word(s[i : i+8])
		hits := ((w - ones*' ') | (w ^ ones*'<' - ones) | (w ^ ones*'&' - ones) | (w ^ stops - ones)) &^ w & highs
		if hits != 0 {
			return i + bits.TrailingZeros64(hits)/8
		}
	}
	for i < len(s) && s[i] >= ' ' && s[i] != '<' && s[i] != '&' && s[i] != stop {
		i++
	}
	return i
}

func isASCII(s string) bool {
	for ; len(s) >= 32; s = s[32:] {
		if (word(s)|word(s[8:])|word(s[16:])|word(s[24:]))&highs != 0 {
			return false
		}
	}
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func isSpace(c byte) bool { return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r') }

// IsChar reports whether an XML document can hold c.
func IsChar(c rune) bool {
	if c < ' ' {
		return c == '\t' || c == '\n' || c == '\r'
	}
	return c <= 0xD7FF || 0xE000 <= c && c <= 0xFFFD || 0x10000 <= c && c <= utf8.MaxRune
}

// inName tells which characters of ASCII a name can hold, apart from ":".
var inName = func() (table [256]bool) {
	for c := range rune(utf8.RuneSelf) {
		table[c] = isNameChar(c)
	}
	return table
}()

func isNameStart(c rune) bool {
	if c < utf8.RuneSelf {
		return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_'
	}
	for _, span := range [...][2]rune{
		{0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x37D}, {0x37F, 0x1FFF}, {0x200C, 0x200D},
		{0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF},
	} {
		if span[0] <= c && c <= span[1] {
			return true
		}
	}
	return false
}

func isNameChar(c rune) bool {
	return isNameStart(c) || '0' <= c && c <= '9' || c == '-' || c == '.' ||
		c == 0xB7 || 0x300 <= c && c <= 0x36F || c == 0x203F || c == 0x2040
}

// skipName returns the end of the name without a colon that starts at i, or i.
func skipName(s string, i int) int {
	start := i
	for i < len(s) && inName[s[i]] {
		i++
	}
	if i > start && s[start] <= '9' {
		return start
	}
	for i < len(s) && (s[i] >= utf8.RuneSelf || inName[s[i]]) {
		c, size := utf8.DecodeRuneInString(s[i:])
		if !isNameChar(c) || i == start && !isNameStart(c) {
			break
		}
		i += size
	}
	return i
}

// IsNCName reports whether s is an XML name without a colon.
func IsNCName(s string) bool { return s != "" && skipName(s, 0) == len(s) }
