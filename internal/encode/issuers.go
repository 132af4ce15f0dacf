package encode

import (
	"slices"

	"github.com/xacml-reasoner/reasoner/dl"
)

// Issuers returns a test for each issuer that some designator of a role asks for.
func (v *Vocabulary) Issuers(r dl.Role) []dl.Concept { return slices.Clip(v.sources[r].tags[1:]) }
