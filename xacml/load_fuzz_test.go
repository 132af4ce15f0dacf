package xacml_test

import (
	"math/rand"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/source"
	"github.com/xacml-reasoner/reasoner/internal/xmlin"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// checkLoad requires that text is refused with a place, or else loads as the
// same once it has been written.
func checkLoad(t *testing.T, text string) (loads bool) {
	files := policyFiles{"p.xml": text, "q.xml": policyXML("q", "")}
	doc, err := files.load()
	if err != nil {
		require.NotZero(t, source.Diagnostics(err)[0].Line, text)
		return false
	}
	var first strings.Builder
	if xacml.WritePolicy(&first, doc.Root) == nil {
		files["p.xml"] = first.String()
		require.Equal(t, first.String(), written(t, files.mustLoad(t).Root), text)
	}
	return true
}

func loadSeeds() []string {
	return []string{expandXML(everyPartXML), targetXML(subjects), variableChain(2, "$true"), setXML("s", policyXML("p", "")+policyRefXML("q"))}
}

func FuzzLoad(f *testing.F) {
	for _, text := range loadSeeds() {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) { checkLoad(t, text) })
}

// Fuzzing bytes seldom gives well-formed XML, so this moves whole elements and attributes.
func TestLoadRearrangedPolicies(t *testing.T) {
	random, seeds, loaded := rand.New(rand.NewSource(1)), loadSeeds(), 0
	attribute := regexp.MustCompile(` \w+="[^"]*"`)
	const rounds = 3000
	for range rounds {
		text, donor := seeds[random.Intn(len(seeds))], seeds[random.Intn(len(seeds))]
		spans, donorSpans := attribute.FindAllStringIndex(text, -1), attribute.FindAllStringIndex(donor, -1)
		if random.Intn(3) > 0 {
			spans, donorSpans = elementSpans(t, text), elementSpans(t, donor)
		}
		at, from := spans[random.Intn(len(spans))], donorSpans[random.Intn(len(donorSpans))]
		part, old := donor[from[0]:from[1]], text[at[0]:at[1]]
		if checkLoad(t, text[:at[0]]+[]string{"", part, part + old, old + old}[random.Intn(4)]+text[at[1]:]) {
			loaded++
		}
	}
	assert.Greater(t, loaded, rounds/10)
}

func elementSpans(t *testing.T, text string) (spans [][]int) {
	doc, err := xmlin.Parse("p.xml", []byte(text))
	require.NoError(t, err)
	for queue := []*xmlin.Element{doc.Root}; len(queue) > 0; queue = append(queue[1:], queue[0].Children...) {
		spans = append(spans, []int{queue[0].Start, queue[0].End})
	}
	return spans
}
