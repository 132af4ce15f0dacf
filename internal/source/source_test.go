package source

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestDecodeGivesTheSameTextInEveryEncoding(t *testing.T) {
	for name, data := range map[string]string{
		"utf-8":             "a\xc3\xa9",
		"utf-8, mark":       "\xef\xbb\xbfa\xc3\xa9",
		"utf-16le, mark":    "\xff\xfea\x00\xe9\x00",
		"utf-16be, mark":    "\xfe\xff\x00a\x00\xe9",
		"utf-16le":          "a\x00\xe9\x00",
		"utf-16be":          "\x00a\x00\xe9",
		"utf-32le, mark":    "\xff\xfe\x00\x00a\x00\x00\x00\xe9\x00\x00\x00",
		"utf-32be":          "\x00\x00\x00a\x00\x00\x00\xe9",
		"windows code page": "a\xe9",
	} {
		f, err := Decode("f", []byte(data))
		require.NoError(t, err, name)
		require.Equal(t, "aé", f.Text, name)
		require.Equal(t, name == "windows code page", len(f.Warnings) == 1, name)
	}
}

func TestDecodeRefusesUTF8WithAStrayByte(t *testing.T) {
	_, err := Decode("f", []byte("role = Zoë\n# caf\xe9"))
	require.ErrorContains(t, err, "f:2:6: byte 0xE9 is not valid in UTF-8")
}

func TestDiagnosticShowsTheLineAndACaret(t *testing.T) {
	f := &File{Name: "f", Text: "one\r\ntwo\ré\tbad\x1b\n"}
	d := f.Errorf(strings.Index(f.Text, "bad"), "no %s", "good")
	require.Equal(t, "f:3:3: no good\n    é bad\\x1b\n      ^", d.Error())
}

func TestLongLinesAreCutRoundTheCaret(t *testing.T) {
	f := &File{Name: "f", Text: strings.Repeat("a", 500) + "X" + strings.Repeat("a", 500)}
	lines := strings.Split(f.Errorf(500, "here").Error(), "\n")
	require.Less(t, len(lines[1]), 120)
	require.Equal(t, 'X', []rune(lines[1])[len(lines[2])-1])
}

func TestSuggest(t *testing.T) {
	require.Equal(t, `; did you mean "role"?`, Suggest("rloe", []string{"action", "role"}))
	require.Equal(t, `; the nearest is "role"`, Suggest("zzz", []string{"action", "role"}))
	require.Empty(t, Suggest("role", nil))
}

func TestWriteFileKeepsLinkAndMode(t *testing.T) {
	file, link := filepath.Join(t.TempDir(), "file"), filepath.Join(t.TempDir(), "link")
	require.NoError(t, os.WriteFile(file, []byte("old"), 0o600))
	require.NoError(t, os.Symlink(file, link))
	require.NoError(t, WriteFile(link, []byte("new")))
	data, err := ReadBytes(nil, file)
	require.NoError(t, err)
	require.Equal(t, "new", string(data))
	info, err := os.Stat(file)
	require.NoError(t, err)
	require.Equal(t, os.FileMode(0o600), info.Mode().Perm())
}
