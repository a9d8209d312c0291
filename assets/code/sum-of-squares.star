# Keep the gaps varied: count the bins with each
# gap, and add least to the squares of the counts.
def choose(size, rooms, capacity):
    counts = {}
    for room in rooms:
        if room > 0:
            counts[room] = counts.get(room, 0) + 1

    def added(room):
        change = 0
        if room in counts:
            change += 1 - 2 * counts[room]
        if room > size:
            change += 2 * counts.get(room - size, 0) + 1
        return (change, room)

    fitting = [room for room in counts if room >= size]
    best = min(fitting + [capacity], key=added)
    return None if best == capacity else rooms.index(best)
