package adql_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/adql"
	"github.com/xacml-reasoner/reasoner/internal/adql/syntax"
)

func (s scope) bindings() (list []syntax.Binding) {
	for variable, values := range s {
		b := syntax.Binding{Variable: syntax.Name{Text: variable}}
		for _, value := range values {
			b.Values = append(b.Values, syntax.Name{Text: value})
		}
		list = append(list, b)
	}
	return list
}

func TestCheckAgreesWithTheDefinitions(t *testing.T) {
	const worlds, scopes = 400, 30
	granted := 0
	for seed := range uint64(worlds) {
		w := newWorld(seed)
		m := model(t, w.script.String())
		for range scopes {
			s, valid := w.scope()
			verdict, err := m.Check(t.Context(), s.bindings())
			if !valid {
				require.ErrorContains(t, err, `"stranger" is not in container`)
				continue
			}
			require.NoError(t, err)
			require.Equal(t, w.granting(s), verdict.Policy, "%v in\n%s", s, &w.script)
			if verdict.Granted {
				granted++
			}
		}
	}
	assert.InDelta(t, 0.5, float64(granted)/(worlds*scopes), 0.35, "both answers must be common")
}

// company has that many links: half put users in teams, and half give the teams files.
func company(links int) string {
	var script strings.Builder
	script.WriteString(`CREATE CONTAINERS staff, users: {(staff)}, teams, files;
		CREATE RELATIONS member(users, teams), holds(teams, files);
		CREATE POLICY team: {([files], holds(member([users], .), .))};`)
	for i := range links / 2 {
		fmt.Fprintf(&script, `CREATE ENTITIES staff: u%d, files: f%[1]d, teams: t%d;
			CREATE LINKS member: {(u%[1]d, t%[2]d)}, holds: {(t%[2]d, f%[1]d)};`, i, i/10)
	}
	return script.String()
}

// BenchmarkCheck asks about users from all over the model, and half are granted.
func BenchmarkCheck(b *testing.B) {
	for _, links := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint("links=", links), func(b *testing.B) {
			m, random := model(b, company(links)), rand.New(rand.NewPCG(1, 0))
			scopes := make([][]syntax.Binding, 1024)
			for i := range scopes {
				user := random.IntN(links/2 - 10)
				scopes[i] = scope{"users": {fmt.Sprint("u", user)}, "files": {fmt.Sprint("f", user+i%2*10)}}.bindings()
			}
			var verdict *adql.Verdict
			var err error
			for i := 0; b.Loop(); i++ {
				if verdict, err = m.Check(b.Context(), scopes[i%len(scopes)]); err != nil || verdict.Granted != (i%2 == 0) {
					b.Fatal(verdict, err)
				}
			}
		})
	}
}
