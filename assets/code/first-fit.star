# rooms: the free room of each bin, oldest first.
# Return an index, or None for a new bin.
def choose(size, rooms, capacity):
    for i in range(len(rooms)):
        if rooms[i] >= size:
            return i
    return None
