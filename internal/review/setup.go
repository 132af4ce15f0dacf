package review

// What the configuration and the flags give a policy. Many policies share it, and it is read once.

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/xacml-reasoner/reasoner/dl"
	"github.com/xacml-reasoner/reasoner/internal/dlang"
	"github.com/xacml-reasoner/reasoner/internal/encode"
	"github.com/xacml-reasoner/reasoner/internal/engine"
	"github.com/xacml-reasoner/reasoner/ontology"
	"github.com/xacml-reasoner/reasoner/xacml"
)

type setup struct {
	engine.Options
	// key is the same for the same options.
	key   string
	units []*unit

	library func() (*dlang.Library, error)
	loader  func() *xacml.Loader
	// knowledge returns the .dl files and the ontologies with all they import, or as many as can be found.
	knowledge func() ([]string, error)
	// peers returns a few of the units' policies that, between them, have the attributes of all.
	peers func() []*xacml.Document
}

func (v *version) setupFor(opts engine.Options) *setup {
	key := fmt.Sprintf("%q %q %q", opts.With, opts.Ontologies, opts.Refs)
	if opts.Combine != nil {
		key += opts.Combine.String()
	}
	if v.setups[key] != nil {
		return v.setups[key]
	}
	s := &setup{Options: opts, key: key}
	s.library = sync.OnceValues(func() (*dlang.Library, error) { return engine.ReadLibrary(opts) })
	s.loader = sync.OnceValue(func() *xacml.Loader {
		library, _ := s.library() // its fault shows in the knowledge
		return xacml.NewLoader(xacml.LoadOptions{FS: opts.FS, Refs: opts.Refs, Combine: opts.Combine, Functions: library.Functions})
	})
	s.knowledge, s.peers = sync.OnceValues(s.readKnowledge), sync.OnceValue(s.choosePeers)
	v.setups[key] = s
	return s
}

func (s *setup) readKnowledge() ([]string, error) {
	library, err := s.library()
	ontologies := slices.Concat(s.Ontologies, library.Ontologies)
	paths := slices.Concat(s.With, ontologies)
	for _, f := range library.Files {
		paths = append(paths, f.Name)
	}
	if err == nil && len(ontologies) > 0 {
		var o *ontology.Ontology
		if o, err = ontology.Load(dl.NewStore(), ontologies, ontology.Options{FS: s.FS}); err == nil {
			paths = append(paths, o.Files...)
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths), err
}

func (s *setup) choosePeers() (peers []*xacml.Document) {
	vocabulary := encode.New(dl.NewStore())
	for _, u := range s.units {
		if doc, err := u.load(); err == nil {
			known := len(vocabulary.Attributes())
			if vocabulary.Declare(doc.Root); len(vocabulary.Attributes()) > known {
				peers = append(peers, doc)
			}
		}
	}
	return peers
}

// world returns one that starts with some policies. A .dl file that is tied to many
// policies may name an attribute that only others have; then those are in it too.
func (s *setup) world(ctx context.Context, documents ...*xacml.Document) (*engine.World, error) {
	if _, err := s.knowledge(); err != nil {
		return nil, err
	}
	library, _ := s.library()
	w, err := engine.New(ctx, s.Options, library, documents...)
	if err != nil && len(s.units) > 1 && ctx.Err() == nil {
		return engine.New(ctx, s.Options, library, slices.Concat(documents, s.peers())...)
	}
	return w, err
}
