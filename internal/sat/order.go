package sat

// order is a heap of variables, with those most active in recent conflicts on
// top, and the newest among equals.
type order struct {
	heap     []int32
	place    []int32 // by variable: its index in heap, or -1
	activity []float64
	bonus    float64 // what the next bump adds, less 1
}

const (
	activityDecay = 0.95
	activityLimit = 1e100
)

func (o *order) grow() {
	o.place, o.activity = append(o.place, -1), append(o.activity, 0)
}

func (o *order) before(a, b int32) bool {
	return o.activity[a] > o.activity[b] || o.activity[a] == o.activity[b] && a > b
}

func (o *order) insert(v int32) {
	if o.place[v] < 0 {
		o.heap = append(o.heap, v)
		o.up(v, int32(len(o.heap)-1))
	}
}

func (o *order) bump(v int32) {
	if o.activity[v] += 1 + o.bonus; o.activity[v] > activityLimit {
		for i := range o.activity {
			o.activity[i] /= activityLimit
		}
		o.bonus /= activityLimit
	}
	if o.place[v] >= 0 {
		o.up(v, o.place[v])
	}
}

func (o *order) decay() { o.bonus = (1+o.bonus)/activityDecay - 1 }

func (o *order) put(v, i int32) { o.heap[i], o.place[v] = v, i }

func (o *order) up(v, i int32) {
	for i > 0 && o.before(v, o.heap[(i-1)/2]) {
		o.put(o.heap[(i-1)/2], i)
		i = (i - 1) / 2
	}
	o.put(v, i)
}

func (o *order) pop() int32 {
	n := int32(len(o.heap) - 1)
	top, last, i := o.heap[0], o.heap[n], int32(0)
	for child := int32(1); child < n; child = 2*i + 1 {
		if child+1 < n && o.before(o.heap[child+1], o.heap[child]) {
			child++
		}
		if !o.before(o.heap[child], last) {
			break
		}
		o.put(o.heap[child], i)
		i = child
	}
	o.put(last, i)
	o.heap, o.place[top] = o.heap[:n], -1
	return top
}
