# FunSearch's rule for Weibull sizes (Romera-Paredes et
# al., 2024). A bin scores by how its worth compares
# with that of the fitting bin before it.
def worth(room, size, capacity):
    used = capacity - room
    value = (used * used / size + room * room / pow(size, 2)
             + room * room / pow(size, 3))
    return -value if room > size else value

def choose(size, rooms, capacity):
    # The original always leaves its very first bin
    # empty. A new bin competes too, after the others.
    best, highest = None, -math.inf
    before = worth(capacity, size, capacity)
    for i, room in enumerate(rooms + [capacity]):
        if room >= size:
            own = worth(room, size, capacity)
            if own - before > highest:
                best, highest = i, own - before
            before = own
    return best if best < len(rooms) else None
