# Of the bins with room, take the tightest.
def choose(size, rooms, capacity):
    best = None
    for i in range(len(rooms)):
        if rooms[i] >= size:
            if best == None or rooms[i] < rooms[best]:
                best = i
    return best
