package xmlin

// ByteOffsets turns rising offsets in the text of a document into offsets in
// its bytes. It decodes as far as each, since encoding the text again need not
// give the same bytes.
func ByteOffsets(name string, data []byte, offsets []int) ([]int, error) {
	d, err := decode(name, data)
	if err != nil {
		return nil, err
	}
	result := make([]int, len(offsets))
	if d.enc == nil {
		for i, offset := range offsets {
			result[i] = d.mark + offset
		}
		return result, nil
	}
	decoder, text := d.enc.NewDecoder(), make([]byte, len(d.file.Text))
	read, written := d.mark, 0
	for i, offset := range offsets {
		// The decoder stops with an error when its room is used up, which is the aim.
		wrote, took, _ := decoder.Transform(text[written:offset], data[read:], true)
		read, written = read+took, written+wrote
		if written != offset {
			return nil, d.file.Errorf(offset, "this place cannot be found in the file's bytes; save the file as UTF-8")
		}
		result[i] = read
	}
	return result, nil
}
