package xacml

// The version of XACML that a policy is in. Every version's forms are read in
// every policy, with a warning where the namespace says otherwise.

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// The namespaces of policies, by Standard.
var policyNamespaces = [...]string{
	XACML3: catalog.NamespacePrefix + "3.0:core:schema:wd-17",
	XACML2: catalog.NamespacePrefix + "2.0:policy:schema:os",
	XACML1: catalog.NamespacePrefix + "1.0:policy",
}

// standardOfNamespace knows the namespaces of drafts as well.
func standardOfNamespace(space string) (Standard, bool) {
	rest, ok := strings.CutPrefix(space, catalog.NamespacePrefix)
	switch version, _, _ := strings.Cut(rest, ":"); version {
	case "3.0":
		return XACML3, ok
	case "2.0":
		return XACML2, ok
	case "1.0", "1.1":
		return XACML1, ok
	}
	return XACML3, false
}

// settleStandard gives all of a file without a namespace the version that its forms showed.
func (r *policyReader) settleStandard(p *Policy) {
	p.Standard = max(p.Standard, r.standard)
	for _, child := range p.Policies {
		if child != nil {
			r.settleStandard(child)
		}
	}
}

func (r *policyReader) enterNamespace(e *xmlin.Element) {
	if e.Parent != nil && e.Space == e.Parent.Space {
		return
	}
	standard, known := standardOfNamespace(e.Space)
	switch {
	case known:
		r.standard, r.declared = standard, true
		if e.Space != policyNamespaces[standard] {
			r.warnf(e.Position, "the namespace %s is not the standard's; it is read as %s", e.Space, policyNamespaces[standard])
		}
	case e.Space == "":
		r.warnf(e.Position, "the policy has no namespace; it is read as XACML")
	case strings.HasPrefix(e.Space, catalog.NamespacePrefix):
		r.errorf(e.Position, "the namespace %s is not of XACML 1.x, 2.0 or 3.0", e.Space)
	default:
		r.warnf(e.Position, "the namespace %s is not XACML's; the policy is read as XACML", e.Space)
	}
}

func (r *policyReader) tolerateNamespace(e *xmlin.Element) bool {
	_, standard := standardOfNamespace(e.Space)
	switch {
	case !standard && e.Space != "":
		r.errorf(e.Position, "<%s> is in the namespace %s, which is not XACML's, so its meaning is not known", e.Qualified(), e.Space)
		return false
	case e.Local != "Policy" && e.Local != "PolicySet":
		r.warnf(e.Position, "this element is not in the namespace of its parent; it is read as if it were")
	}
	return true
}

// form notes that e is written as only some versions have it, from newest to oldest.
func (r *policyReader) form(e *xmlin.Element, what string, newest, oldest Standard) {
	switch {
	case newest <= r.standard && r.standard <= oldest:
	case r.declared:
		r.warnf(e.Position, "XACML %s does not have %s; it is read as in XACML %s", standardName(r.standard), what, standardName(newest))
	default:
		r.standard = max(r.standard, newest)
	}
}

func standardName(s Standard) string { return [...]string{"3.0", "2.0", "1.x"}[s] }
