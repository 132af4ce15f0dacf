package datum

import "strings"

// A Kind is one of the standard's datatypes, or Vendor for any other.
type Kind uint8

// The kinds.
const (
	Vendor Kind = iota
	String
	Boolean
	Integer
	Double
	Time
	Date
	DateTime
	DayTimeDuration
	YearMonthDuration
	AnyURI
	HexBinary
	Base64Binary
	RFC822Name
	X500Name
	IPAddress
	DNSName
	XPathExpression
)

const (
	xsd   = "http://www.w3.org/2001/XMLSchema#"
	xacml = "urn:oasis:names:tc:xacml:"
)

var ids = [...]string{
	String: xsd + "string", Boolean: xsd + "boolean", Integer: xsd + "integer", Double: xsd + "double",
	Time: xsd + "time", Date: xsd + "date", DateTime: xsd + "dateTime",
	DayTimeDuration: xsd + "dayTimeDuration", YearMonthDuration: xsd + "yearMonthDuration",
	AnyURI: xsd + "anyURI", HexBinary: xsd + "hexBinary", Base64Binary: xsd + "base64Binary",
	RFC822Name: xacml + "1.0:data-type:rfc822Name", X500Name: xacml + "1.0:data-type:x500Name",
	IPAddress: xacml + "2.0:data-type:ipAddress", DNSName: xacml + "2.0:data-type:dnsName",
	XPathExpression: xacml + "3.0:data-type:xpathExpression",
}

// KindOf returns the kind that has this identifier in XACML 3.0.
func KindOf[ID ~string](id ID) Kind {
	for k := String; k <= XPathExpression; k++ {
		if ids[k] == string(id) {
			return k
		}
	}
	return Vendor
}

// KindNamed returns the kind with a short name such as "dateTime", or Vendor.
func KindNamed(name string) Kind {
	for k := String; k <= XPathExpression; k++ {
		if k.String() == name {
			return k
		}
	}
	return Vendor
}

// ID returns the kind's identifier, or "" for Vendor.
func (k Kind) ID() string { return ids[k] }

// String returns the last segment of the kind's identifier.
func (k Kind) String() string {
	if k == Vendor {
		return "vendor's value"
	}
	return ids[k][strings.LastIndexAny(ids[k], "#:")+1:]
}
