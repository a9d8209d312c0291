# Consolidate, with two changes. It spares a server that could
# still take the largest VM, and it leans to the first servers.
LARGEST = 32  # cores on each node

def place(vm, servers, options):
    def score(option):
        server, node = option
        free = [cores for cores, memory in servers[server]]
        left = min(free) - vm["cores"] / 2 if vm["large"] else free[node] - vm["cores"]
        spoils = min(free) >= LARGEST and left < LARGEST
        return (spoils, sum(free) + 8 * server, server, -free[node])

    if not options:
        return None
    return options.index(min(options, key=score))
