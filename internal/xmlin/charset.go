package xmlin

import (
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// legacyEncoding returns the encoding with a label, or nil. It knows those of the
// WHATWG Encoding Standard, and those that DOS and Unix have besides. Package
// ianaindex has them too, but fills its tables each time that a program starts.
func legacyEncoding(label string) encoding.Encoding {
	if enc, _ := htmlindex.Get(label); enc != nil && enc != encoding.Replacement {
		return enc
	}
	name := encodingFamily(label)
	for _, prefix := range []string{"cs", "ibm", "cp", "ms", "windows", "00"} {
		name = strings.TrimPrefix(name, prefix)
	}
	return map[string]encoding.Encoding{
		"437": charmap.CodePage437, "850": charmap.CodePage850, "852": charmap.CodePage852,
		"855": charmap.CodePage855, "858": charmap.CodePage858, "860": charmap.CodePage860,
		"862": charmap.CodePage862, "863": charmap.CodePage863, "865": charmap.CodePage865,
		"936": simplifiedchinese.GBK, "hzgb2312": simplifiedchinese.HZGB2312,
		"latin8": charmap.ISO8859_14, "iso885914": charmap.ISO8859_14, "latin9": charmap.ISO8859_15,
		"latin10": charmap.ISO8859_16, "iso885916": charmap.ISO8859_16,
	}[name]
}
