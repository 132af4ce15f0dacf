package xmlin

import (
	"bytes"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/xacml-reasoner/reasoner/internal/source"
)

// A decoded file remembers how its bytes became its text.
type decoded struct {
	file  *source.File
	enc   encoding.Encoding // nil when the text is the bytes
	mark  int               // the length of the byte-order mark
	ascii bool
}

// view returns data as a string without a copy, which for a large policy would
// double the memory. Nothing writes to data afterwards.
func view(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }

// decode believes a byte-order mark first, then the declaration, and then the bytes.
func decode(name string, data []byte) (decoded, error) {
	enc, mark := source.Detect(data)
	d := decoded{file: &source.File{Name: name, Text: view(data[mark:])}, mark: mark}
	var err error
	switch enc {
	case nil:
		err = d.asDeclared(data)
	case unicode.UTF8:
		d.checkDeclaration("utf8", "UTF-8")
		if !utf8.Valid(data) {
			err = d.guess(data)
		}
	default:
		err = d.asWide(enc, data[mark:])
	}
	d.ascii = d.ascii || isASCII(d.file.Text)
	return d, err
}

func (d *decoded) asDeclared(data []byte) error {
	label := declaredEncoding(d.file.Text)
	family := encodingFamily(label)
	d.ascii = isASCII(d.file.Text)
	switch family {
	case "", "utf8":
	case "utf16", "utf32":
		d.warn("the file declares the encoding %s but is not in it; the declaration is ignored", label)
	case "ascii":
		if !d.ascii {
			d.warn("the file declares the encoding %s but has other characters; the declaration is ignored", label)
		}
	default:
		return d.asLegacy(label, data)
	}
	if d.ascii || utf8.Valid(data) {
		return nil
	}
	return d.guess(data)
}

// guess reads bytes that should have been UTF-8.
func (d *decoded) guess(data []byte) error {
	file, err := source.Decode(d.file.Name, data)
	if err != nil {
		return err
	}
	file.Warnings = append(d.file.Warnings, file.Warnings...)
	d.file, d.enc = file, charmap.Windows1252
	return nil
}

func (d *decoded) asLegacy(label string, data []byte) error {
	enc := legacyEncoding(label)
	if enc == nil && d.ascii {
		d.warn("the encoding %q is not known; the file is read as ASCII", label)
		return nil
	}
	if enc == nil {
		return source.Errorf(d.start(), "the encoding %q is not known; save the file as UTF-8", label)
	}
	alsoUTF8 := !d.ascii && utf8.Valid(data)
	text, err := enc.NewDecoder().Bytes(data)
	if err != nil {
		return source.FileError(d.file.Name, err)
	}
	bad := bytes.IndexRune(text, utf8.RuneError)
	if bad >= 0 && alsoUTF8 {
		d.warn("the file declares the encoding %s but is in UTF-8; the declaration is ignored", label)
		return nil
	}
	d.file.Text, d.enc, d.ascii = view(text), enc, false
	if bad >= 0 {
		return d.file.Errorf(bad, "these bytes are not valid in %s, which the file declares", label)
	}
	if _, oneByte := enc.(*charmap.Charmap); oneByte && alsoUTF8 {
		d.warn("the file looks like UTF-8 but declares %s, and is read as declared, as other XML readers do", label)
	}
	return nil
}

func (d *decoded) asWide(enc encoding.Encoding, data []byte) error {
	text, err := enc.NewDecoder().Bytes(data)
	if err != nil {
		return source.FileError(d.file.Name, err)
	}
	d.file.Text, d.enc = view(text), enc
	family, name := "utf16", "UTF-16"
	if unit, _ := enc.NewEncoder().String("<"); len(unit) == 4 {
		family, name = "utf32", "UTF-32"
	}
	d.checkDeclaration(family, name)
	if bad := bytes.IndexRune(text, utf8.RuneError); bad >= 0 {
		if back, _ := enc.NewEncoder().Bytes(text); !bytes.Equal(back, data) {
			return d.file.Errorf(bad, "these bytes are not valid in %s", name)
		}
	}
	return nil
}

func (d *decoded) checkDeclaration(family, name string) {
	if label := declaredEncoding(d.file.Text); label != "" && encodingFamily(label) != family {
		d.warn("the file declares the encoding %s but is in %s; the declaration is ignored", label, name)
	}
}

func (d *decoded) start() source.Position {
	return source.Position{File: d.file.Name, Line: 1, Column: 1}
}

func (d *decoded) warn(format string, args ...any) {
	d.file.Warnings = append(d.file.Warnings, source.Errorf(d.start(), format, args...))
}

// encodingFamily gives one name to the labels of an encoding of Unicode or ASCII.
func encodingFamily(label string) string {
	switch key := strings.ToLower(strings.ReplaceAll(strings.ReplaceAll(label, "-", ""), "_", "")); key {
	case "utf8", "utf8sig", "cp65001":
		return "utf8"
	case "utf16", "utf16le", "utf16be", "unicode", "ucs2", "iso10646ucs2":
		return "utf16"
	case "utf32", "utf32le", "utf32be", "ucs4", "iso10646ucs4":
		return "utf32"
	case "ascii", "usascii":
		return "ascii"
	default:
		return key
	}
}

// declaredEncoding returns the label in the XML declaration, or "".
func declaredEncoding(text string) string {
	rest, ok := strings.CutPrefix(strings.TrimLeft(text, " \t\r\n"), "<?xml")
	if !ok || rest == "" || !isSpace(rest[0]) {
		return ""
	}
	rest, _, _ = strings.Cut(rest, ">")
	_, rest, _ = strings.Cut(rest, "encoding")
	if rest = strings.TrimLeft(rest, " \t\r\n="); rest == "" || rest[0] != '"' && rest[0] != '\'' {
		return ""
	}
	label, _, _ := strings.Cut(rest[1:], rest[:1])
	return Trim(label)
}
