package corpus

import (
	"os"
	"os/exec"
	"testing"
)

// PolicySchema is the schema of XACML 3.0.
const PolicySchema = "xacml-core-v3-schema-wd-17.xsd"

// Validator returns an xmllint command that checks, offline and against one of
// the corpus's schemas, the files that are appended to its Args.
func Validator(tb testing.TB, schema string) *exec.Cmd {
	tb.Helper()
	path := Path(tb, "schemas", schema)
	if _, err := exec.LookPath("xmllint"); err != nil {
		Missing(tb, "xmllint is not installed")
	}
	cmd := exec.CommandContext(tb.Context(), "xmllint", "--nonet", "--noout", "--schema", path)
	cmd.Env = append(os.Environ(), "XML_CATALOG_FILES="+Path(tb, "schemas", "catalog.xml"))
	return cmd
}
