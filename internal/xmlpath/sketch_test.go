package xmlpath

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var sketchSpaces = map[string]string{"m": "urn:m", "n": "urn:n"}

func TestSketchGivesItsSelections(t *testing.T) {
	for _, wanted := range []map[string][]string{
		{"//a": {"x", "x", "<'&\">"}},
		{"m:r/m:a/text()": {"1", "2"}, "/m:r/b/@n:kind": {"it's", "y"}, "./m:r/@id": {"7"}, "//n:c/text()": {"z"}, "//d": nil},
		{"//m:r/m:p/m:name/text()": {"Ann"}, "//m:r/m:p/m:age/text()": {"3"}, "//m:r/m:p/@id": {"p"}},
		{"/r/v[@k='a']/text()": {"1"}, `/r/v[@k = "b"]/text()`: {"2"}, "/r/w[m:key='c'][1]/value": {"3"}, "/r//deep/@x": {"4"}},
	} {
		var selections []Selection
		for path, texts := range wanted {
			plain := ParsePlain(path, sketchSpaces)
			require.NotNil(t, plain, path)
			selections = append(selections, Selection{plain, texts})
		}
		content := Sketch(selections)
		tree, err := ParseContent(content)
		require.NoError(t, err, content)
		for path, texts := range wanted {
			nodes, err := tree.Select(tree.Root, path, sketchSpaces)
			require.NoError(t, err, path)
			var got []string
			for _, n := range nodes {
				got = append(got, n.Text())
			}
			assert.Equal(t, texts, got, "%s in %s", path, content)
		}
	}
}

func TestOtherPathsAreNotPlain(t *testing.T) {
	for _, path := range []string{"", "/", ".", "a/..", "a[2]", "a[?]", "a|b", "q:a", "a/@q:b", "count(a)", "a/text()/b", "a/node()", "a/", "@a", "a[@b='c' or 1]"} {
		assert.Nil(t, ParsePlain(path, sketchSpaces), path)
	}
}

// FuzzPlain checks what proofs rest on: a plain path is no error.
func FuzzPlain(f *testing.F) {
	f.Add("//m:a[@k='v'][1]/b/text()")
	f.Add("div/and/or/text/@node")
	f.Fuzz(func(t *testing.T, path string) {
		if plain := ParsePlain(path, sketchSpaces); plain != nil {
			if tree, err := ParseContent(Sketch([]Selection{{plain, []string{"x"}}})); err == nil {
				if _, err := tree.Select(tree.Root, path, sketchSpaces); err != nil {
					require.ErrorIs(t, err, ErrUnsupported)
				}
			}
		}
	})
}
