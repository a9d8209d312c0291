# bins[b] lists the items in bin b. Return the bins
# that stay, the items that you free, and the repair
# that packs those: "pairs", "ffd" or "ff".
def mutate(bins, sizes, capacity, k, random):
    def weight(items):
        return sum([sizes[item] for item in items])

    bins = sorted(bins, key=weight)
    loose = max(1, len([b for b in bins if weight(b) < capacity]))

    # The paper's formula says how many bins to empty.
    root = pow(loose, 1 / k)
    share = (2 - loose / len(bins)) / root
    chance = 1 - random.random() / root
    count = max(1, math.ceil(loose * share * chance))

    free = [item for b in bins[:count] for item in b]
    return bins[count:], free, "pairs"
