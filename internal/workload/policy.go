package workload

import (
	"fmt"
	"io"
	"slices"
	"strconv"
)

const (
	urn      = "urn:oasis:names:tc:xacml:"
	subject  = urn + "1.0:subject-category:access-subject"
	category = urn + "3.0:attribute-category:"

	firstApplicable = "first-applicable"
	denyOverrides   = "deny-overrides"
)

type policyWriter struct {
	Spec
	io.Writer
	edited []int
	staffs map[int][]string
}

// WritePolicy writes the policy, before or after its edits. It leaves errors to w.
func (s Spec) WritePolicy(w io.Writer, edited bool) {
	p := policyWriter{Spec: s, Writer: w, staffs: map[int][]string{}}
	for r := s.random(ofEdits, 0); edited && len(p.edited) < min(edits, s.Rules); {
		if i := r.IntN(s.Rules); !slices.Contains(p.edited, i) {
			p.edited = append(p.edited, i)
		}
	}
	name := "workload" + strconv.FormatUint(s.Seed, 10)
	if s.Shape == Flat {
		p.element("Policy", name, firstApplicable, "", func() { each(0, s.Rules, s.Rules, p.rule) })
		return
	}
	departments := (s.kinds() + kindsPerDepartment - 1) / kindsPerDepartment
	p.element("PolicySet", name, denyOverrides, "", func() { each(0, departments, departments, p.department) })
}

// each writes the members of a group, of all that there are.
func each(group, size, all int, write func(int)) {
	for i := group * size; i < min(all, (group+1)*size); i++ {
		write(i)
	}
}

func (p policyWriter) algorithm(of stream, index int) string {
	return pick(p.random(of, index), []string{firstApplicable, denyOverrides, "permit-overrides"}, 1)[0]
}

func (p policyWriter) department(i int) {
	p.element("PolicySet", "department"+strconv.Itoa(i), p.algorithm(ofDepartment, i), "department", func() {
		each(i, kindsPerDepartment, p.kinds(), p.kind)
	})
}

func (p policyWriter) kind(i int) {
	p.element("Policy", "kind"+strconv.Itoa(i), p.algorithm(ofPolicy, i), "kind", func() { each(i, rulesPerKind, p.Rules, p.rule) })
}

// element writes a policy or a set for the resources that have its name as their attribute, if there is one.
func (p policyWriter) element(tag, name, algorithm, attribute string, children func()) {
	combining, version := `RuleCombiningAlgId="%s%s:rule`, "3.0"
	if tag == "PolicySet" {
		combining = `PolicyCombiningAlgId="%s%s:policy`
	}
	if algorithm == firstApplicable {
		version = "1.0"
	}
	fmt.Fprintf(p, `<%s xmlns="%s3.0:core:schema:wd-17" %[1]sId="%[3]s" Version="1.0" %s-combining-algorithm:%s">`+"\n<Target>\n",
		tag, urn, name, fmt.Sprintf(combining, urn, version), algorithm)
	if attribute != "" {
		p.oneOf(category+"resource", attribute, name)
	}
	fmt.Fprintln(p, "</Target>")
	children()
	fmt.Fprintf(p, "</%s>\n", tag)
}

func (p policyWriter) rule(i int) {
	r := p.random(ofRule, i)
	if slices.Contains(p.edited, i) {
		r = p.random(ofEditedRule, i)
	}
	kind := i / rulesPerKind
	if p.Shape == Flat {
		kind = r.IntN(p.kinds())
	}
	if p.staffs[kind] == nil {
		p.staffs[kind] = p.staff(kind)
	}
	fmt.Fprintf(p, "<Rule RuleId=\"rule%d\" Effect=%q>\n<Target>\n", i, pick(r, []string{"Permit", "Permit", "Permit", "Deny"}, 1)[0])
	p.oneOf(subject, "role", pick(r, p.staffs[kind], 1, 1, 2)...)
	p.oneOf(category+"action", "action", pick(r, actions(), 1, 1, 2, 3)...)
	if p.Shape == Flat && r.IntN(200) > 0 { // the others are about every kind
		p.oneOf(category+"resource", "kind", "kind"+strconv.Itoa(kind))
	}
	if r.IntN(10) < 3 {
		p.anyOf("integer", "less-than-or-equal", subject, "clearance", strconv.Itoa(1+r.IntN(9)))
	}
	if r.IntN(10) < 2 {
		p.oneOf(category+"environment", "network", pick(r, []string{"wired", "wireless", "tunnel", "internet"}, 2)...)
	}
	fmt.Fprint(p, "</Target>\n</Rule>\n")
}

func (p policyWriter) oneOf(category, attribute string, values ...string) {
	p.anyOf("string", "equal", category, attribute, values...)
}

func (p policyWriter) anyOf(dataType, test, category, attribute string, values ...string) {
	const match = `<AllOf><Match MatchId="` + urn + `1.0:function:%[1]s-%[2]s">` +
		`<AttributeValue DataType="http://www.w3.org/2001/XMLSchema#%[1]s">%[3]s</AttributeValue>` +
		`<AttributeDesignator Category="%[4]s" AttributeId="%[5]s" DataType="http://www.w3.org/2001/XMLSchema#%[1]s" MustBePresent="false"/>` +
		`</Match></AllOf>`
	fmt.Fprint(p, "<AnyOf>")
	for _, v := range values {
		fmt.Fprintf(p, match, dataType, test, v, category, attribute)
	}
	fmt.Fprintln(p, "</AnyOf>")
}
