package analysis

import (
	"context"

	"github.com/xacml-reasoner/reasoner/internal/verify"
)

type (
	// A Verdict is Holds, Fails or Unknown.
	Verdict = verify.Verdict
	// A PropertyResult is the Verdict on the property with some Name. It has a
	// Witness if a request settles it, and a Reason if the Verdict is Unknown.
	PropertyResult = verify.Result
	// VerifyOptions can ask Verify to Explain what each proof rests on, and to
	// list All the requests that break a property.
	VerifyOptions = verify.Options
)

// The verdicts.
const (
	Unknown = verify.Unknown
	Holds   = verify.Holds
	Fails   = verify.Fails
)

// Verify checks the properties in the .dl files that the policy was loaded with,
// in order, but for those about changes. Its only error is that of ctx.
func (p *Policy) Verify(ctx context.Context, opts VerifyOptions) ([]PropertyResult, error) {
	return verify.All(ctx, p.world, 0, opts)
}
