package datum

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func mustParse(t *testing.T, k Kind, text string) *Datum {
	t.Helper()
	d, err := Parse(k, text)
	require.NoError(t, err)
	return &d
}

// TestEquality has, for each kind, classes of texts that are one value.
func TestEquality(t *testing.T) {
	for k, classes := range map[Kind][][]string{
		String:            {{"a"}, {" a"}},
		Boolean:           {{"true", "1", " true\n"}, {"false", "0"}},
		Integer:           {{"7", "+007"}, {"0", "-0"}},
		Double:            {{"0", "-0.0"}, {"1e2", "100."}, {"INF", "1e999"}, {"NaN"}},
		Time:              {{"00:00:00", "24:00:00", "01:00:00+01:00"}, {"23:00:00-01:00"}},
		Date:              {{"2024-02-29", "2024-02-29Z"}, {"2024-02-29+01:00"}},
		DateTime:          {{"2023-12-31T24:00:00", "2024-01-01T00:00:00.000Z"}, {"2024-01-01T00:00:00.0000000001"}},
		DayTimeDuration:   {{"P1D", "PT24H", "PT86400.0S"}, {"-P1D"}},
		YearMonthDuration: {{"P1Y", "P12M"}, {"P0M", "-P0Y"}},
		HexBinary:         {{"0a", "0A"}, {""}},
		Base64Binary:      {{"YWJj", "YW Jj"}, {"YQ=="}},
		RFC822Name:        {{"a@X.org", "a@x.org"}, {"A@x.org"}},
		X500Name:          {{"CN=Ann  Lee, O=x", "2.5.4.3=ann lee;o=X"}, {`cn=a\,b`, `cn="a,b"`}, {"cn=a+o=b", "o=b+cn=a"}, {"cn=a,o=b"}},
		IPAddress:         {{"[::1]:080", "[0::1]:80"}, {"10.0.0.0/255.0.0.0"}},
		DNSName:           {{"*.X.org", "*.x.org"}, {"x.org:80-"}},
		Vendor:            {{`<p:a xmlns:p="u" y="2" x="1"/>`, `<a x="1" y="2" xmlns="u"> </a>`}, {"a < b"}},
	} {
		seen := map[string]bool{}
		for _, class := range classes {
			key := mustParse(t, k, class[0]).Key
			assert.False(t, seen[key], "%s %q", k, class[0])
			seen[key] = true
			for _, text := range class {
				assert.Equal(t, key, mustParse(t, k, text).Key, "%s %q", k, text)
			}
		}
	}
}

func TestInvalidValues(t *testing.T) {
	for k, texts := range map[Kind][]string{
		Boolean:           {"", "yes"},
		Integer:           {"", "1.0", "1_000", "0x10", strings.Repeat("9", MaxNumeral+1)},
		Double:            {"", "Infinity", "0x1p2", "1,5"},
		Time:              {"9:00:00", "24:00:01", "12:60:00", "12:00:00+14:01"},
		Date:              {"2023-02-29", "2024-13-01", "2024-01-01T00:00:00"},
		DateTime:          {"2024-01-01", "2024-01-01 00:00:00"},
		DayTimeDuration:   {"P", "P1DT", "P1M"},
		YearMonthDuration: {"P1D", "1Y"},
		HexBinary:         {"a", "zz"},
		Base64Binary:      {"YQ"},
		RFC822Name:        {"a", "@b", "a@"},
		X500Name:          {"Ann", "cn=a,", `cn="a`},
		IPAddress:         {"::1", "10.0.0.256", "10.0.0.1:70000"},
		DNSName:           {"", "a..b", "a.*.b"},
	} {
		for _, text := range texts {
			_, err := Parse(k, text)
			assert.ErrorContains(t, err, "is not a valid "+k.String(), "%.20q", text)
		}
	}
}

func TestDurationsWithLeadingZerosAreDecimal(t *testing.T) {
	assert.Equal(t, "10", mustParse(t, YearMonthDuration, "P010M").Key)
	assert.Equal(t, "9", mustParse(t, DayTimeDuration, "PT09S").Key)
}

func TestFromNumber(t *testing.T) {
	for _, c := range []struct {
		kind Kind
		n    *big.Rat
		want string
	}{
		{Integer, big.NewRat(-4, 1), "-4"}, {Integer, big.NewRat(1, 2), ""},
		{Time, big.NewRat(3, 2), "00:00:01.5"}, {Time, big.NewRat(-1, 1), "00:59:59+01:00"}, {Time, big.NewRat(1, 3), ""},
		{Date, big.NewRat(Day, 1), "1970-01-02"}, {Date, big.NewRat(60, 1), "1970-01-01-00:01"}, {Date, big.NewRat(1, 1), ""},
	} {
		d, err := FromNumber(c.kind, c.n)
		assert.Equal(t, c.want, d.Text)
		assert.Equal(t, c.want == "", err != nil)
	}
}

func FuzzParse(f *testing.F) {
	for k, text := range map[Kind]string{
		Double: "1e3", DateTime: "2024-01-01T00:00:00+01:00", DayTimeDuration: "-P1DT2.5S",
		X500Name: `cn=a\2c+o="b"`, IPAddress: "[::1]/[::]:1-2", Vendor: `<a xmlns:p="u" p:b="1">x</a>`,
	} {
		f.Add(uint8(k), text)
	}
	f.Fuzz(func(t *testing.T, kind uint8, text string) {
		if d, err := Parse(Kind(kind)%(XPathExpression+1), text); err == nil {
			assert.Equal(t, d.Key, mustParse(t, d.Kind, d.Text).Key)
		}
	})
}
