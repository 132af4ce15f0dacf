package xacml

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/datum"
)

// A DataType is the identifier of a datatype. Any other than those below is a vendor's.
type DataType string

// The standard's datatypes. Older identifiers of the durations are read as these.
const (
	String            DataType = "http://www.w3.org/2001/XMLSchema#string"
	Boolean           DataType = "http://www.w3.org/2001/XMLSchema#boolean"
	Integer           DataType = "http://www.w3.org/2001/XMLSchema#integer"
	Double            DataType = "http://www.w3.org/2001/XMLSchema#double"
	Time              DataType = "http://www.w3.org/2001/XMLSchema#time"
	Date              DataType = "http://www.w3.org/2001/XMLSchema#date"
	DateTime          DataType = "http://www.w3.org/2001/XMLSchema#dateTime"
	DayTimeDuration   DataType = "http://www.w3.org/2001/XMLSchema#dayTimeDuration"
	YearMonthDuration DataType = "http://www.w3.org/2001/XMLSchema#yearMonthDuration"
	AnyURI            DataType = "http://www.w3.org/2001/XMLSchema#anyURI"
	HexBinary         DataType = "http://www.w3.org/2001/XMLSchema#hexBinary"
	Base64Binary      DataType = "http://www.w3.org/2001/XMLSchema#base64Binary"
	RFC822Name        DataType = "urn:oasis:names:tc:xacml:1.0:data-type:rfc822Name"
	X500Name          DataType = "urn:oasis:names:tc:xacml:1.0:data-type:x500Name"
	IPAddress         DataType = "urn:oasis:names:tc:xacml:2.0:data-type:ipAddress"
	DNSName           DataType = "urn:oasis:names:tc:xacml:2.0:data-type:dnsName"
	XPathExpression   DataType = "urn:oasis:names:tc:xacml:3.0:data-type:xpathExpression"
)

// NormalizeDataType returns the datatype that id names: one of the constants
// above for an older or a misspelt identifier too, or else a vendor's.
func NormalizeDataType(id string) DataType {
	id = datum.Trim(id)
	if k := datum.KindOf(id); k != datum.Vendor {
		return DataType(k.ID())
	}
	k := datum.KindNamed(id[strings.LastIndexAny(id, "#:")+1:])
	isDuration := k == datum.DayTimeDuration || k == datum.YearMonthDuration
	switch {
	case k != datum.Vendor && strings.HasPrefix(id, "urn:oasis:names:tc:xacml:") && strings.Contains(id, ":data-type:"),
		isDuration && strings.HasPrefix(id, "http://www.w3.org/") && (strings.Contains(id, "xquery-operators") || strings.Contains(id, "xpath-datatypes")):
		return DataType(k.ID())
	case id == "urn:oasis:names:tc:xacml:2.0:data-type:xpath-expression":
		return XPathExpression
	}
	if k := misspeltKind(id); k != datum.Vendor {
		return DataType(k.ID())
	}
	return DataType(id)
}

// misspeltKind returns the standard's datatype that id names with no namespace,
// with XML Schema's usual prefixes, with https or in another case.
func misspeltKind(id string) datum.Kind {
	cut := strings.LastIndexAny(id, "#:") + 1
	switch strings.ToLower(id[:cut]) {
	case "", "xs:", "xsd:", "http://www.w3.org/2001/xmlschema#", "https://www.w3.org/2001/xmlschema#":
		for k := datum.String; k <= datum.XPathExpression; k++ {
			if strings.EqualFold(id[cut:], k.String()) && id != k.ID() {
				return k
			}
		}
	}
	return datum.Vendor
}

// Name returns the last segment of a standard datatype's identifier, such as
// "string", and the whole of a vendor's.
func (t DataType) Name() string {
	if k := datum.KindOf(t); k != datum.Vendor {
		return k.String()
	}
	return string(t)
}
