# FunSearch's rule for OR-Library's lists (Romera-Paredes
# et al., 2024). It scores the gap that a bin would keep.
SCORES = [(2, 4), (3, 3), (5, 2), (7, 1), (9, 0.9),
          (12, 0.95), (15, 0.97), (21, 0.98)]

def score(gap):
    for limit, points in SCORES:
        if gap <= limit:
            return points
    return 0.99

def choose(size, rooms, capacity):
    rooms.append(capacity)  # a new bin competes too
    fitting = [i for i in range(len(rooms)) if rooms[i] >= size]
    best = max(fitting, key=lambda i: score(rooms[i] - size))
    return None if best == len(rooms) - 1 else best
