# Best Fit, but never leave a gap that is
# too large to write off and too small to use.
def choose(size, rooms, capacity):
    best = None
    for i in range(len(rooms)):
        gap = rooms[i] - size
        if gap < 0 or (gap > 7 and gap < 22):
            continue
        if best == None or rooms[i] < rooms[best]:
            best = i
    return best
