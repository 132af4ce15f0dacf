package finding

import (
	"fmt"
	"slices"
	"strings"
)

// A Level is how much a finding matters. Levels are ordered.
type Level uint8

// The levels. A finding at Off is not reported.
const (
	Off Level = iota
	Note
	Warning
	Error
)

var levelNames = [...]string{"off", "note", "warning", "error"}

// String returns "off", "note", "warning" or "error".
func (l Level) String() string { return levelNames[l] }

// MarshalText returns String.
func (l Level) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalText reads what String returns.
func (l *Level) UnmarshalText(text []byte) error {
	i := slices.Index(levelNames[:], string(text))
	if i < 0 {
		return fmt.Errorf("%q is no level; the levels are %s", text, strings.Join(levelNames[:], ", "))
	}
	*l = Level(i)
	return nil
}
