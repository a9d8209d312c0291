# A coin gives one bin of each pair to the first
# child, and the other to the second.
def cross(parents, sizes, capacity, random):
    children = [[], []]
    for b in range(max(len(parents[0]), len(parents[1]))):
        coin = 1 if random.random() > 0.5 else 0
        for child, p in [(0, coin), (1, 1 - coin)]:
            if b < len(parents[p]):
                children[child].append((p, b))
    return children
