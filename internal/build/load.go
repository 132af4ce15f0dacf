package build

import (
	"bytes"
	"fmt"
	"testing/fstest"

	"github.com/xacml-reasoner/reasoner/xacml"
)

// RootFile is the name that Files gives to the root.
const RootFile = "policy.xml"

// Files writes root, and each policy that is referenced below it, to a folder in memory.
func Files(root *xacml.Policy) (fstest.MapFS, error) {
	names := map[*xacml.Policy]string{root: RootFile}
	order := []*xacml.Policy{root}
	root.Walk(func(p *xacml.Policy) {
		for _, ref := range p.References {
			if names[ref.Policy] == "" {
				names[ref.Policy], order = fmt.Sprintf("policy-%d.xml", len(order)), append(order, ref.Policy)
			}
		}
	})
	files := fstest.MapFS{}
	for _, p := range order {
		var text bytes.Buffer
		if err := xacml.WritePolicy(&text, p); err != nil {
			return nil, err
		}
		files[names[p]] = &fstest.MapFile{Data: text.Bytes()}
	}
	return files, nil
}

// Load returns a type-checked copy of root, with positions in its Files. The
// FS of the options is not used.
func Load(root *xacml.Policy, opts xacml.LoadOptions) (*xacml.Document, error) {
	files, err := Files(root)
	if err != nil {
		return nil, err
	}
	opts.FS = files
	return xacml.Load(RootFile, opts)
}
