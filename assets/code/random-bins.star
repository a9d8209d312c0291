# Empties three bins that are drawn at random,
# however full they are.
def mutate(bins, sizes, capacity, k, random):
    random.shuffle(bins)
    free = [item for b in bins[:3] for item in b]
    return bins[3:], free, "pairs"
