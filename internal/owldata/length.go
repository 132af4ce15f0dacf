package owldata

// Lengths, and the binary datatypes, which have no other facet.

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/automata"
	"github.com/xacml-reasoner/reasoner/internal/datum"
)

// endless is beyond every length that is told apart.
const endless = math.MaxInt

var errTooLong = fmt.Errorf("a value longer than the limit of %d may be needed", automata.MaxLength)

func (a *atom) restrictLength(facet, text string) error {
	n, ok := new(big.Int).SetString(datum.Trim(text), 10)
	if !ok || n.Sign() < 0 || n.Cmp(big.NewInt(endless-1)) >= 0 {
		return fmt.Errorf("%s is not a length", datum.Quote(text))
	}
	least, most := 0, endless
	if facet != "maxLength" {
		least = int(n.Int64())
		a.lengths = append(a.lengths, least)
	}
	if facet != "minLength" {
		most = int(n.Int64())
		a.lengths = append(a.lengths, most+1)
	}
	a.require(func(v *value) bool { return least <= v.length && v.length <= most })
	return nil
}

// spans returns the least and the greatest length of each cell.
func (q *search) spans() (spans [][2]int) {
	starts := append([]int{0}, q.lengths...)
	slices.Sort(starts)
	starts = slices.Compact(starts)
	for i, least := range starts {
		most := endless
		if i+1 < len(starts) {
			most = starts[i+1] - 1
		}
		spans = append(spans, [2]int{least, most})
	}
	return spans
}

func parseBinary(s space, text string) (*value, error) {
	decode := hex.DecodeString
	if s == base64Binary {
		decode, text = base64.StdEncoding.DecodeString, strings.Join(strings.Fields(text), "")
	}
	data, err := decode(text)
	if err != nil {
		return nil, err
	}
	return binaryValue(s, data), nil
}

func binaryValue(s space, data []byte) *value {
	v := newValue(s, base64.StdEncoding.EncodeToString(data))
	if v.length = len(data); s == hexBinary {
		v.Lexical = fmt.Sprintf("%X", data)
	}
	return v
}

func (q *search) binaries() {
	for _, s := range [...]space{hexBinary, base64Binary} {
		for _, span := range q.spans() {
			switch {
			case q.holds(&value{space: s, length: span[0]}) == no:
			case span[0] > automata.MaxLength:
				q.giveUp(errTooLong)
			default:
				for data := make([]byte, span[0]); len(data) <= span[1] && q.offer(binaryValue(s, data)); {
					data = successor(data)
				}
			}
		}
	}
}

// successor returns the next bytes, by length and then by value.
func successor(data []byte) []byte {
	for i := range slices.Backward(data) {
		if data[i]++; data[i] != 0 {
			return data
		}
	}
	return append(data, 0)
}
