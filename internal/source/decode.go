package source

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Detect recognises UTF-16 and UTF-32, by a byte-order mark or by the zero
// bytes of a first character in ASCII, and UTF-8 by its mark. It returns nil
// for anything else, and the length of the mark.
func Detect(data []byte) (enc encoding.Encoding, mark int) {
	for _, form := range []struct {
		mark string
		enc  encoding.Encoding
	}{
		{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
		{"\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
		{"\xef\xbb\xbf", unicode.UTF8},
	} {
		if bytes.HasPrefix(data, []byte(form.mark)) {
			return form.enc, len(form.mark)
		}
		if width := len(form.mark); width%2 == 0 && len(data) >= width {
			low := strings.IndexByte(form.mark, 0xff)
			if data[low] != 0 && bytes.Count(data[:width], []byte{0}) == width-1 {
				return form.enc, 0
			}
		}
	}
	return nil, 0
}

// Decode reads text that declares no encoding. What is not Unicode is read as
// Windows-1252, with a warning at the first byte that needs the guess. UTF-8 with
// stray bytes is refused, since that guess would garble its other characters.
func Decode(name string, data []byte) (*File, error) {
	enc, mark := Detect(data)
	data = data[mark:]
	if enc != nil && enc != unicode.UTF8 {
		text, err := enc.NewDecoder().Bytes(data)
		if err != nil {
			return nil, FileError(name, err)
		}
		return &File{Name: name, Text: string(text)}, nil
	}
	f := &File{Name: name, Text: string(data)}
	if utf8.Valid(data) {
		return f, nil
	}
	bad, mostlyUTF8 := survey(data)
	if enc != nil {
		return nil, f.Errorf(bad, "byte 0x%02X is not valid in UTF-8, which the file's byte-order mark declares", data[bad])
	}
	if mostlyUTF8 {
		return nil, f.Errorf(bad, "byte 0x%02X is not valid in UTF-8, which the rest of the file is in; type this character again", data[bad])
	}
	text, err := charmap.Windows1252.NewDecoder().Bytes(data)
	if err != nil {
		return nil, FileError(name, err)
	}
	warning := Errorf(f.Position(bad), "byte 0x%02X is not UTF-8, so the file is read as Windows-1252; save it as UTF-8", data[bad])
	return &File{Name: name, Text: string(text), Warnings: []Diagnostic{warning}}, nil
}

// survey returns the first byte that is not UTF-8, and whether at least as many
// characters beyond ASCII are.
func survey(data []byte) (bad int, mostlyUTF8 bool) {
	balance := 0
	bad = len(data)
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			bad, balance = min(bad, at), balance-1
		}
		at += size
	}
	return bad, balance >= 0
}
