package encode_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// "At most c" is then the range from midnight to c, on the clock that c names.
func TestTimeOfDayAgreesWithTimeInRange(t *testing.T) {
	x, a := policytest.NewExpressions(6), policytest.Sample(xacml.Time, "1")
	for _, zone := range []string{"", "Z", "+14:00", "-14:00", "+05:30"} {
		for _, clock := range []string{"00:00:00", "09:00:00", "23:00:00"} {
			condition := policytest.Parse("(any-of time-in-range bag:time1 time:00:00:00" + zone + " time:" + clock + zone + ")")
			tr, c := translateCondition(t, condition), condition.Args[3].Value
			filler, err := tr.Filler(dl.OpLessEqual, c)
			require.NoError(t, err)
			values, onClock := tr.Clock(a, c)
			if require.Equal(t, zone == "", onClock); !onClock {
				values = tr.Select(a)
			}
			tr.truth.True = tr.store.Some(values.Role, tr.TimeOfDay(a, c, filler))
			tr.truth.False = tr.truth.True.Not()
			tr.checkRandomly(x, 100)
		}
	}
}
