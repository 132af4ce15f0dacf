package policyowl_test

import (
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/internal/policyowl"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/ontology"
	"github.com/xacml-reasoner/reasoner/tableau"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// An exported is a policy's ontology, as read from its file.
type exported struct {
	*ontology.Ontology
	store      *dl.Store
	kb         *tableau.KnowledgeBase
	world      *engine.World
	isComplete bool
}

func export(t *testing.T, c *policytest.Case) exported {
	w, err := engine.Open(t.Context(), engine.Options{FS: c.Files}, build.RootFile)
	require.NoError(t, err)
	data, lost, err := policyowl.Export(t.Context(), w)
	require.NoError(t, err)
	x := exported{store: dl.NewStore(), world: w}
	x.isComplete = !slices.ContainsFunc(lost, func(d ontology.Diagnostic) bool { return !strings.Contains(d.Message, "counts once") })
	x.Ontology, err = ontology.Load(x.store, []string{"out"}, ontology.Options{FS: fstest.MapFS{"out": {Data: data}}})
	require.NoError(t, err)
	require.Empty(t, x.Warnings)
	x.kb = tableau.NewKnowledgeBase(x.store, x.Axioms)
	return x
}

func iri(name string) string {
	if strings.Contains(name, ":") {
		return name
	}
	return policyowl.IRI + "#" + url.QueryEscape(strings.ReplaceAll(name, " ", "_"))
}

var zoned = regexp.MustCompile(`(Z|[+-]\d\d:\d\d)$`)

// member returns the class or the data range of one value.
func (x exported) member(property dl.Role, v xacml.Value, named []xacml.Value) dl.Concept {
	if x.store.RoleKind(property) == dl.DataRole {
		l := dl.Literal{Lexical: v.String(), Datatype: string(v.DataType())}
		if v.DataType() == xacml.DateTime && !zoned.MatchString(l.Lexical) {
			l.Lexical += "Z"
		}
		return x.store.Literal(l)
	}
	facts := []dl.Concept{x.store.Class("urn:is:" + v.String())}
	for _, other := range named {
		if class := x.store.Class(iri(other.String())); other.String() == v.String() {
			facts = append(facts, class)
		} else {
			facts = append(facts, class.Not())
		}
	}
	return x.store.And(facts...)
}

// describe returns the class of one request. It is not ok if a value is repeated, or has an issuer.
func (x exported) describe(r *xacml.Request) (_ dl.Concept, ok bool) {
	var facts []dl.Concept
	for _, a := range x.world.Vocabulary.Attributes() {
		i := slices.IndexFunc(x.Roles, func(p dl.Role) bool { return x.store.RoleName(p) == iri(a.ID) })
		if i < 0 {
			continue
		}
		var members []dl.Concept
		seen := map[string]bool{}
		for _, bag := range r.Bags {
			for _, v := range bag.Values {
				if bag.Attribute.ID != a.ID {
					continue
				} else if seen[v.Key()] || bag.Attribute.Issuer != "" {
					return dl.Top, false
				}
				seen[v.Key()], members = true, append(members, x.member(x.Roles[i], v, x.world.Vocabulary.Values(a)))
				facts = append(facts, x.store.Some(x.Roles[i], members[len(members)-1]))
			}
		}
		facts = append(facts, x.store.Exactly(len(members), x.Roles[i], dl.Top), x.store.Only(x.Roles[i], x.store.Or(members...)))
	}
	return x.store.And(facts...), true
}

// agrees checks that the ontology puts a request in the class of the evaluator's decision.
func (x exported) agrees(t *testing.T, c *policytest.Case, r *xacml.Request) (checked bool) {
	request, ok := x.describe(r)
	if !ok {
		return false
	}
	decision := xacml.NewEvaluator(c.Root, xacml.EvalOptions{}).Evaluate(r).Decision
	isUnder := func(class dl.Concept) tableau.Answer {
		return x.kb.Entails(t.Context(), []dl.Axiom{{Kind: dl.SubClass, Concepts: []dl.Concept{request, class}}}).Answer
	}
	require.Equal(t, tableau.No, isUnder(dl.Bottom), "%s\n%s", policytest.FormatRequest(r), c)
	require.Equal(t, tableau.Yes, isUnder(x.store.Class(iri(decision.String()))), "%s gets %s\n%s", policytest.FormatRequest(r), decision, c)
	return true
}

func TestRandomPoliciesAgreeWithTheEvaluator(t *testing.T) {
	opts := policytest.Options{Conditions: true, MustBePresent: true, AllAlgorithms: true}
	universe, checked := policytest.Universe(opts), 0
	for seed := range 40 {
		c := policytest.New(seed, opts)
		x := export(t, c)
		for i := seed; x.isComplete && i < len(universe); i += 101 {
			if x.agrees(t, c, universe[i]) {
				checked++
			}
		}
	}
	require.Greater(t, checked, 100)
}

func TestDataTestsAgreeWithTheEvaluator(t *testing.T) {
	for name, c := range map[string]struct {
		dataType  xacml.DataType
		functions string
		values    []string
	}{
		"integer":  {xacml.Integer, "equal less-than greater-than-or-equal", []string{"-1", "0", "18"}},
		"double":   {xacml.Double, "equal less-than greater-than less-than-or-equal", []string{"-0.0", "0", "1.5", "INF", "NaN"}},
		"boolean":  {xacml.Boolean, "equal", []string{"true", "0"}},
		"dateTime": {xacml.DateTime, "equal less-than greater-than", []string{"2020-01-01T12:00:00", "2020-01-01T13:00:00+01:00", "2020-01-01T12:00:00.5Z"}},
		"string":   {xacml.String, "equal equal-ignore-case starts-with regexp-match", []string{"a", "A", "ab", "a.", "a b"}},
	} {
		a := policytest.Sample(c.dataType, "")
		for function := range strings.FieldsSeq(c.functions) {
			for _, constant := range c.values {
				p := policytest.Permitting(build.All(build.Match(name+"-"+function, build.Value(c.dataType, constant), build.Designator(a))), nil)
				x := export(t, p)
				require.True(t, x.isComplete, "%s-%s", name, function)
				for _, text := range c.values {
					require.True(t, x.agrees(t, p, &xacml.Request{Bags: []xacml.Bag{{Attribute: a, Values: []xacml.Value{build.Value(c.dataType, text)}}}}))
				}
			}
		}
	}
}
