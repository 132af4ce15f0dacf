package xacml

// An Algorithm combines the decisions of a policy's children. An ordered form
// decides as the plain one does, and is read as it.
type Algorithm uint8

// The combining algorithms. The legacy ones are those of XACML 1.x and 2.0,
// which treat Indeterminate in one way for rules and in another for policies.
const (
	FirstApplicable Algorithm = iota
	DenyOverrides
	PermitOverrides
	LegacyDenyOverrides
	LegacyPermitOverrides
	DenyUnlessPermit
	PermitUnlessDeny
	OnlyOneApplicable
)

// String returns the last segment of the algorithm's identifier, with
// "legacy-" before a legacy one.
func (a Algorithm) String() string {
	return [...]string{
		"first-applicable", "deny-overrides", "permit-overrides", "legacy-deny-overrides",
		"legacy-permit-overrides", "deny-unless-permit", "permit-unless-deny", "only-one-applicable",
	}[a]
}
