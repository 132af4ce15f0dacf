package xmlin

const (
	// MaxDepth bounds the nesting of elements, so that whatever recurses over
	// a tree has a small stack. Generated conditions reach a few hundred.
	MaxDepth = 10_000
	// maxHeld bounds the elements, attributes and comments in memory at once,
	// which take up to 250 bytes each. GALEN has fewer than 100,000.
	maxHeld = 2_000_000
	// maxAttributes bounds one tag; an ontology's root declares up to a few hundred prefixes.
	maxAttributes = 10_000
	// maxEntityDepth bounds entities that refer to entities; real files use two levels.
	maxEntityDepth = 40
	// Entities and default attributes may add freeGrowth bytes to any file, and
	// growthFactor times its size up to maxGrowth. An ontology that abbreviates
	// every IRI grows to about twice its size.
	freeGrowth   = 4 << 20
	growthFactor = 10
	maxGrowth    = 256 << 20
	// These count as growth too, for the time of a reference inside an entity
	// and the memory of an element there.
	referenceCost = 32
	elementCost   = 256
)

// grow accounts for n bytes that the DTD adds at an offset.
func (r *Reader) grow(at, n int) bool {
	r.growth += n
	if limit := min(freeGrowth+growthFactor*len(r.File.Text), maxGrowth); r.growth > limit {
		r.fail(at, "entity expansion is past the limit of %d MiB for a file of this size", limit>>20)
	}
	return r.err == nil
}

// hold accounts for one more node in memory.
func (r *Reader) hold(at int) {
	if r.held++; r.held > maxHeld {
		r.fail(at, "this is past the limit of %d elements, attributes and comments in one tree; split the file", maxHeld)
	}
}
