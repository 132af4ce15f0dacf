package owl

import (
	"maps"
	"slices"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/rdf"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// expand returns the IRI of an abbreviated name, or says why it has none.
func expand(prefixes map[string]string, name string) (iri, fault string) {
	prefix, local, ok := strings.Cut(name, ":")
	if !ok {
		prefix, local = "", name
	}
	if namespace, ok := prefixes[prefix]; ok {
		return namespace + local, ""
	}
	if namespace, ok := StandardPrefixes()[prefix]; ok {
		return namespace + local, ""
	}
	return "", "the prefix \"" + prefix + ":\" is not declared" + source.Suggest(prefix, slices.Collect(maps.Keys(prefixes)))
}

// StandardPrefixes returns the prefixes that need no declaration.
func StandardPrefixes() map[string]string {
	return map[string]string{"rdf": rdf.RDF, "rdfs": rdf.RDFS, "owl": rdf.OWL, "xsd": rdf.XSD}
}
