# parents[p][b] lists the items in bin b of parent p.
# Return, for each of two children, the bins offered
# to it in order, as pairs (p, b).
def cross(parents, sizes, capacity, random):
    lines = []
    for bins in parents:
        line = [(sum([sizes[item] for item in items]), b)
                for b, items in enumerate(bins)]
        random.shuffle(line)
        lines.append(sorted(line, key=lambda bin: -bin[0]))

    # At each place, the fuller of the two goes first.
    children = [[], []]
    for place in range(max(len(lines[0]), len(lines[1]))):
        for child in [0, 1]:
            pair = [p for p in [child, 1 - child]
                    if place < len(lines[p])]
            for p in sorted(pair, key=lambda p: -lines[p][place][0]):
                children[child].append((p, lines[p][place][1]))
    return children
