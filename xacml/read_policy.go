package xacml

import (
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/catalog"
	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
)

// read fills f from a file's bytes, of which the model keeps none. A fault of
// XML is returned, in place of the faults of XACML that may have followed from it.
func (l *loading) read(f *policyFile, path string, data []byte) error {
	xml, err := xmlin.NewReader(path, data)
	if err != nil {
		return err
	}
	defer xml.Release()
	if _, ok := catalog.HeaderOf(xml.Root); !ok {
		return xml.Errorf(xml.Root, "this is not an XACML policy: its root is <%s>%s, where XACML's <Policy> or <PolicySet> is needed",
			xml.Root.Local, inNamespace(xml.Root.Space))
	}
	before := len(l.faults)
	r := &policyReader{loading: l, xml: xml, into: f}
	root := r.policy(xml.Root)
	if err := xml.Close(); err != nil {
		l.faults = l.faults[:before]
		clear(f.inline)
		return err
	}
	f.root = root
	for i := before; i < len(l.faults); i++ {
		l.faults[i].SourceLine = xml.File.Line(l.faults[i].Line)
	}
	for _, w := range xml.Warnings {
		l.warnings.add(w)
	}
	return nil
}

func inNamespace(space string) string {
	if space == "" {
		return ""
	}
	return " of " + space
}

// policy reads a Policy or a PolicySet.
func (r *policyReader) policy(e *xmlin.Element) *Policy {
	standard, declared, scope := r.standard, r.declared, r.scope
	r.enterNamespace(e)
	p := r.policyStart(e)
	r.scope = &variableScope{}
	var seen commonParts
	outer := r.startNotes(e, &p.Notes)
	r.each(e, func(child *xmlin.Element) {
		if !r.common(child, &p.Element, &seen) {
			r.policyChild(child, p)
		}
	})
	r.notes = outer
	if !seen.target {
		r.warnf(e.Position, "<%s> has no <Target>, so it applies to every request", e.Local)
	}
	r.closeScope(p)
	if p.Standard = r.standard; e.Parent == nil && !r.declared {
		r.settleStandard(p)
	}
	if r.scope = scope; r.declared {
		r.standard, r.declared = standard, declared
	}
	return p
}

func (r *policyReader) policyStart(e *xmlin.Element) *Policy {
	h, _ := catalog.HeaderOf(e)
	// MaxDelegationDepth has no effect without a PolicyIssuer, which is refused.
	r.allow(e, e.Local+"Id", h.AlgorithmAttribute(), "Version", "MaxDelegationDepth")
	p := &Policy{IsSet: h.IsSet, Version: h.Version, Algorithm: r.algorithm(e, h)}
	p.ID, p.Position = h.ID, e.Position
	if p.ID == "" {
		r.warnf(e.Position, "<%s> has no %[1]sId", e.Local)
	}
	if !catalog.IsVersion(p.Version) {
		r.warnf(e.Position, "the Version %q is not numbers with dots between", p.Version)
	} else if r.declared && r.standard == XACML3 && optional(e, "Version") == "" {
		r.warnf(e.Position, "the Version that XACML 3.0 requires is missing; it is read as 1.0")
	}
	r.into.inline[Position{Line: e.Position.Line, Column: e.Position.Column}] = p
	return p
}

func (r *policyReader) algorithm(e *xmlin.Element, h catalog.Header) Algorithm {
	id := r.required(e, h.AlgorithmAttribute())
	a, known := algorithmByID(id)
	switch proper := a.identifier(h.IsSet, strings.Contains(id, ":ordered-")); {
	case id == "":
	case strings.HasSuffix(id, ":on-permit-apply-second"):
		r.errorf(e.Position, "the combining algorithm on-permit-apply-second is not supported; "+
			"ALFA writes it for a condition on a policy or policy set, so move that condition into a target or into the rules")
	case !known:
		var ids []string
		for a := range Algorithm(len(algorithmNames)) {
			ids = append(ids, a.identifier(h.IsSet, false))
		}
		r.errorf(e.Position, "unknown combining algorithm %s%s", id, source.Suggest(id, ids))
	case a == OnlyOneApplicable && !h.IsSet:
		r.errorf(e.Position, "the combining algorithm only-one-applicable is for policies, and cannot combine rules")
	case id != proper:
		r.warnf(e.Position, "a %s cannot have the algorithm %s; it is read as %s", e.Local, id, proper)
	}
	return a
}

func (r *policyReader) policyChild(e *xmlin.Element, p *Policy) {
	switch name := e.Local; {
	case !p.IsSet && name == "Rule":
		p.Rules = append(p.Rules, r.rule(e))
	case !p.IsSet && name == "VariableDefinition":
		r.variableDefinition(e, p)
	case p.IsSet && (name == "Policy" || name == "PolicySet"):
		p.Policies = append(p.Policies, r.policy(e))
	case p.IsSet && (name == "PolicyIdReference" || name == "PolicySetIdReference"):
		r.reference(e, p)
	case name == "PolicyDefaults" || name == "PolicySetDefaults":
		r.defaults(e)
	case name == "CombinerParameters" || name == "RuleCombinerParameters" ||
		name == "PolicyCombinerParameters" || name == "PolicySetCombinerParameters":
		r.warnf(e.Position, "<%s> has no effect, since no standard algorithm takes parameters", name)
	case name == "PolicyIssuer":
		r.errorf(e.Position, "<PolicyIssuer> is not supported: under the delegation profile, whether this policy counts depends on other policies; "+
			"remove the element to analyse the policy as a trusted one")
	case p.IsSet:
		r.unexpected(e, "Description", "Target", "Policy", "PolicySet", "PolicyIdReference", "PolicySetIdReference", "ObligationExpressions", "AdviceExpressions")
	default:
		r.unexpected(e, "Description", "Target", "Rule", "VariableDefinition", "ObligationExpressions", "AdviceExpressions")
	}
}

func (r *policyReader) defaults(e *xmlin.Element) {
	r.allow(e)
	r.each(e, func(child *xmlin.Element) {
		if child.Local != "XPathVersion" {
			r.unexpected(child, "XPathVersion")
		} else if version := r.text(child); !strings.Contains(version, "xpath-1999") {
			r.xpathVersion = version
		}
	})
}

func (r *policyReader) reference(e *xmlin.Element, p *Policy) {
	r.allow(e, "Version", "EarliestVersion", "LatestVersion")
	pattern := func(name string) string {
		value := optional(e, name)
		if value != "" && !catalog.IsPattern(value) {
			r.errorf(e.Position, "%s=%q is not a version pattern such as 1.2, 1.*.3 or 1.+", name, value)
			return ""
		}
		return strings.Clone(value)
	}
	ref := Reference{
		Position: e.Position, IsSet: e.Local == "PolicySetIdReference", Index: len(p.Policies),
		Version: pattern("Version"), EarliestVersion: pattern("EarliestVersion"), LatestVersion: pattern("LatestVersion"),
	}
	outer := r.startNotes(e, &ref.Notes)
	ref.ID = r.text(e)
	if r.notes = outer; ref.ID == "" {
		r.errorf(e.Position, "<%s> names no id", e.Local)
		return
	}
	p.References, p.Policies = append(p.References, ref), append(p.Policies, nil)
}
