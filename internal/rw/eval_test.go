package rw_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/rw"
	"github.com/xacml-reasoner/reasoner/internal/rw/rwtest"
)

func request(t *testing.T, in *rw.Instance, text string) rw.Request {
	t.Helper()
	words := strings.SplitN(text, " ", 3)
	action, ok := rw.ParseAction(words[1])
	require.True(t, ok)
	v, err := in.ParseVariable(rwtest.Text(words[2]))
	require.NoError(t, err)
	return rw.Request{User: words[0], Action: action, Variable: v}
}

func decide(t *testing.T, in *rw.Instance, text string) rw.Verdict {
	t.Helper()
	verdict, err := in.Decide(t.Context(), in.State, request(t, in, text))
	require.NoError(t, err)
	return verdict
}

func committee(t *testing.T, file, moreFacts string) *rw.Instance {
	return rwtest.Instance(t, rwtest.Read(t, "../../testdata/rw/"+file), rwtest.Read(t, "../../testdata/rw/committee.rwi")+moreFacts)
}

// The eight rules of the paper's section 2.2.
func TestConferenceRules(t *testing.T) {
	for _, c := range []struct {
		rule               int
		request, facts     string
		byRules, byFigure2 bool
	}{
		{1, "eve read pcmember(bob)", "", true, true},
		{1, "dan read author(p1, eve)", "", true, true},
		{1, "ann write author(p1, eve)", "", false, false},
		{2, "ann write pcmember(dan)", "", true, true},
		{2, "bob write pcmember(bob)", "", true, true},
		{2, "dan write pcmember(dan)", "", false, false},
		{2, "eve write pcmember(bob)", "", false, true},
		{3, "ann write reviewer(p1, dan)", "pcmember(dan);", true, true},
		{3, "ann write reviewer(p1, dan)", "", false, false},
		{3, "ann write reviewer(p1, eve)", "pcmember(eve);", false, false},
		{3, "bob write reviewer(p1, ann)", "", false, false},
		{4, "ann read reviewer(p1, bob)", "", true, true},
		{4, "eve read reviewer(p1, bob)", "pcmember(eve);", false, false},
		{4, "dan read reviewer(p1, bob)", "", false, false},
		{5, "ann write subreviewer(p1, ann, bob)", "reviewer(p1, ann);", true, true},
		{5, "ann write subreviewer(p1, ann, eve)", "reviewer(p1, ann);", false, false},
		{5, "ann write subreviewer(p1, ann, dan)", "reviewer(p1, ann);", false, false},
		{6, "ann write reviewer(p1, ann)", "reviewer(p1, ann);", true, true},
		{6, "bob write reviewer(p1, bob)", "", false, false},
		{7, "ann read subreviewer(p1, bob, dan)", "", true, true},
		{7, "dan read subreviewer(p1, bob, dan)", "", true, true},
		{7, "eve read subreviewer(p1, bob, dan)", "pcmember(eve);", false, false},
		{8, "dan write subreviewer(p1, bob, dan)", "", true, false},
		{8, "bob write subreviewer(p1, bob, dan)", "", false, true},
		{8, "dan write subreviewer(p1, bob, dan)", "submittedreview(p1, dan);", false, false},
	} {
		assert.Equal(t, c.byRules, decide(t, committee(t, "conference.rw", c.facts), c.request).Allowed, "%+v", c)
		assert.Equal(t, c.byFigure2, decide(t, committee(t, "figure2.rw", c.facts), c.request).Allowed, "%+v", c)
	}
}

func TestReasonsSettleTheVerdict(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 2))
	for range 100 {
		in := rwtest.Random(t, random)
		for _, r := range rwtest.Requests(in) {
			verdict, err := in.Decide(t.Context(), in.State, r)
			require.NoError(t, err)
			rwtest.Shuffle(random, in)
			for _, fact := range verdict.Because {
				in.State.Set(fact.Variable, fact.Value)
			}
			again, err := in.Decide(t.Context(), in.State, r)
			require.NoError(t, err)
			require.Equal(t, verdict.Allowed, again.Allowed)
		}
	}
}

func TestEvaluationStopsWithItsContext(t *testing.T) {
	var names []string
	for i := range 60 {
		names = append(names, fmt.Sprint("x", i))
	}
	in := rwtest.Instance(t, withFormula("A "+strings.Join(names, ",")+": Agent [~q(x0)]"), "Agent = {ann, bob}; Doc = {};")
	ctx, cancel := context.WithTimeout(t.Context(), 1e6)
	defer cancel()
	verdict, err := in.Decide(ctx, in.State, request(t, in, "ann read p(ann)"))
	require.ErrorIs(t, err, context.DeadlineExceeded)
	assert.False(t, verdict.Allowed)
}
