package encode

// The types that have only equality are held as any text at all. A text that is
// no value's key gets a fresh value, the same one wherever it stands.

import (
	"cmp"
	"encoding/base64"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/datum"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// A decoder gives values to the texts of one model.
type decoder struct {
	*Vocabulary
	bags  map[dl.Role][]dl.Value
	fresh map[typedText]xacml.Value
	taken map[string]bool // the texts in the model
	count int
	// round has the texts to read in the place of others. It is nil if all are read as they are.
	round map[xacml.DataType]map[string]string
}

type typedText struct {
	dataType xacml.DataType
	text     string
}

// values returns a value for each member of the bag of s, in order.
func (d *decoder) values(s *source) ([]xacml.Value, error) {
	var seen []dl.Value
	if s.view != nil {
		seen = slices.Clone(d.bags[s.view.role])
	}
	values := make([]xacml.Value, len(d.bags[s.role]))
	for i, held := range d.bags[s.role] {
		var err error
		if values[i], err = d.value(s.dataType, held.Text); err != nil {
			return nil, err
		}
		if j := slices.IndexFunc(seen, func(view dl.Value) bool { return view.Tag == held.Tag }); j >= 0 {
			values[i] = seenAs(values[i], seen[j].Text)
			seen = slices.Delete(seen, j, j+1)
		}
	}
	return values, nil
}

// seenAs returns a value whose view is a text, or else value.
func seenAs(value xacml.Value, view string) xacml.Value {
	seen, err := xacml.ParseValue(value.DataType(), view)
	if clock, ok := new(big.Rat).SetString(view); ok && value.DataType() == xacml.Time {
		seen, err = fromNumber(xacml.Time, clock)
	}
	if err != nil {
		return value
	}
	return seen
}

func (d *decoder) value(t xacml.DataType, text string) (xacml.Value, error) {
	if d.round != nil && (t == xacml.Double || t == xacml.Date) {
		if d.round[t] == nil {
			d.round[t] = d.tidy(t)
		}
		text = cmp.Or(d.round[t][text], text)
	}
	value, err := d.decode(t, text)
	if isNumbered(t) || t == xacml.String || t == xacml.AnyURI || err == nil && value.Key() == text && (text != "" || d.isConstant(t, text)) {
		return value, err
	}
	if d.fresh == nil {
		d.fresh, d.taken = map[typedText]xacml.Value{}, map[string]bool{}
		for _, bag := range d.bags {
			for _, held := range bag {
				d.taken[held.Text] = true
			}
		}
	}
	value, known := d.fresh[typedText{t, text}]
	for !known {
		d.count++
		if value, err = xacml.ParseValue(t, freshText(t, text, d.count)); err != nil {
			return value, err
		}
		known = !d.taken[value.Key()] && !d.isConstant(t, value.Key())
	}
	d.fresh[typedText{t, text}] = value
	return value, nil
}

// isConstant tells whether a policy has named the value with this text.
func (d *decoder) isConstant(t xacml.DataType, text string) bool {
	_, known := d.spellings[t][text]
	return known
}

func isNumbered(t xacml.DataType) bool {
	k := datum.KindOf(t)
	return k >= datum.Boolean && k <= datum.YearMonthDuration
}

// freshText returns the nth of many values of a type. A name keeps the end of text.
func freshText(t xacml.DataType, text string, n int) string {
	switch t {
	case xacml.HexBinary:
		return fmt.Sprintf("%08X", n)
	case xacml.Base64Binary:
		return base64.StdEncoding.EncodeToString(fmt.Appendf(nil, "other%d", n))
	case xacml.IPAddress:
		return fmt.Sprintf("10.%d.%d.%d", n>>16&255, n>>8&255, n&255)
	case xacml.DNSName:
		return fmt.Sprintf("other%d.example", n)
	case xacml.RFC822Name:
		return fmt.Sprintf("other%d@%s", n, text[strings.LastIndexByte(text, '@')+1:])
	case xacml.X500Name:
		for more := true; more; {
			_, text, more = strings.Cut(text, ",")
			if tail, err := xacml.ParseValue(t, text); err == nil && text != "" && tail.Key() == text {
				return fmt.Sprintf("cn=other%d,%s", n, text)
			}
		}
		return fmt.Sprintf("cn=other%d", n)
	}
	return fmt.Sprintf("other%d", n)
}
