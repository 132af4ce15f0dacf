package xacml_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/xacml"
)

func rewritten(t *testing.T, r *xacml.Request, s xacml.Standard) *xacml.Request {
	t.Helper()
	var b bytes.Buffer
	require.NoError(t, xacml.WriteRequest(&b, r, s))
	back, _, err := xacml.ParseRequest("written.xml", b.Bytes())
	require.NoError(t, err, b.String())
	return back
}
