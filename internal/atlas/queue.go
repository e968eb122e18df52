package atlas

// labelQueue is a binary min-heap of labels by time. Each item packs the time into its high half and the label into
// its low half. It does not use container/heap, which would allocate for each item.
type labelQueue []uint64

func (q *labelQueue) push(at millis, l label) {
	item := uint64(at)<<32 | uint64(l)
	heap := append(*q, item)

	i := len(*q)
	for i > 0 && heap[(i-1)/2] > item {
		heap[i] = heap[(i-1)/2]
		i = (i - 1) / 2
	}
	heap[i] = item
	*q = heap
}

func (q *labelQueue) pop() (millis, label) {
	heap := *q
	first := heap[0]
	last := len(heap) - 1
	item := heap[last]

	// The last item sinks from the root. Its old slot may be read as a right child, where it only ends the loop.
	i := 0
	for child := 1; child < last; child = 2*i + 1 {
		if heap[child+1] < heap[child] {
			child++
		}
		if heap[child] >= item {
			break
		}
		heap[i] = heap[child]
		i = child
	}
	heap[i] = item
	*q = heap[:last]
	return millis(first >> 32), label(uint32(first))
}
