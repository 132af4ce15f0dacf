package policytest

import (
	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// samples returns values of a standard datatype: at its edges, next to each
// other, and equal but written in other ways.
func samples(t xacml.DataType) []string {
	return map[xacml.DataType][]string{
		xacml.String: {"", "a", "A", "b", "ab", "aB", " a", "a ", "a b", " ", "\n", "abc", "İ", "i", "K", "k", "\u212A", "ß", "é", "\U0001F600",
			"1", " +2 ", "-1", "tRue", "1.e-1", ".", "-INF", "+NaN", "P1Y", "x.org", ".org", "X.ORG", ".x.org", "a@x.org", "a@X.org", " a@x.org", "@", "^a", "b$", "^a.*c$", `[A-Z]`, `\s`},
		xacml.Boolean: {"true", "false", "1", "0"},
		xacml.Integer: {"0", "1", "2", "3", "-1", "-2", "+01", "5", "10", "9223372036854775808", "-9223372036854775809"},
		xacml.Double: {"0", "-0.0", "NaN", "INF", "-INF", "1", "1.0E0", "1.0000000000000002", "0.5", "-1.5", "2.5", "4.9E-324",
			"1.7976931348623157E308"},
		xacml.Time: {"00:00:00", "24:00:00", "23:59:59.5", "09:00:00", "09:00:00Z", "10:00:00+01:00", "17:00:00", "22:00:00", "06:00:00",
			"00:00:00+14:00", "23:59:59-14:00", "01:00:00+02:00", "23:00:00Z", "23:00:00-02:00", "09:00:00.001-05:30"},
		xacml.Date: {"2024-01-31", "2024-01-31Z", "2024-02-29", "2024-02-01+12:00", "2024-01-31-12:00", "2024-01-31+00:01", "2023-02-28",
			"1969-12-31", "-0001-01-01", "2024-03-01+14:00"},
		xacml.DateTime: {"2024-01-31T00:00:00", "2024-01-30T24:00:00Z", "2024-01-30T19:00:00-05:00", "2024-01-31T00:00:00.001",
			"2024-02-01T00:00:00", "2024-02-29T00:00:00", "2024-01-31T23:00:00-01:00", "1969-12-31T23:59:59.5Z"},
		xacml.DayTimeDuration:   {"PT0S", "-P0D", "P1D", "PT24H", "-P1D", "PT0.001S", "P29D"},
		xacml.YearMonthDuration: {"P0M", "P1M", "-P1M", "P1Y", "P12M", "P13M"},
		xacml.AnyURI:            {"", "a", " a ", "A", "ab", "a b", "a  b", "abc", "http://x.org/a", "urn:b"},
		xacml.HexBinary:         {"", "0a", "0A", "0a0b", "00000001"},
		xacml.Base64Binary:      {"", "YQ==", "Y Q==", "YWI="},
		xacml.RFC822Name:        {"a@x.org", "a@X.ORG", "A@x.org", "b@y.x.org", "b@yx.org", "a@org", "a@b@x.org", "a.x.org@b", "a@ x.org", "k@\u212A"},
		xacml.X500Name: {"", "cn=a", "CN=A", "cn=a,o=b", "CN=a, O=b", "2.5.4.3=a;o=b", "o=b", "o=b,c=us", "cn=a,o=b,c=us", `cn=a\,o=b`,
			`cn="a,o=b"`, "cn=a+o=b", "o=b+cn=a", "co=b", "cn="},
		xacml.IPAddress: {"10.0.0.1", "10.0.0.1:", "10.0.0.1:080", "10.0.0.1:80", "10.0.0.0/255.0.0.0:-80", "[::1]", "[0::1]", "[::A]:1-"},
		xacml.DNSName:   {"x.org", "X.org", "a.x.org.", "*.x.org", "*", "a:80", "é.org:1-2"},
	}[t]
}

// patterns are the constants that stand as regular expressions.
func patterns() []string {
	return []string{"", "a", "^a", "b$", "^a.*c$", "[A-Z]", "^[^a]+$", `\s`, `^\w{2}$`, "(a|k)+$", "(?i)^a", `x\.org$`, "^cn=", `\p{Lu}`, "^$", ":80"}
}

// Sample returns an attribute for tests of expressions. Its id is the datatype's name and then a suffix.
func Sample(t xacml.DataType, suffix string) xacml.Attribute {
	return build.Attribute(xacml.CategorySubject, t.Name()+suffix, t)
}
