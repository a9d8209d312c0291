# Take the server with the fewest free cores,
# and there the node with more free cores.
def place(vm, servers, options):
    def score(option):
        server, node = option
        free = [cores for cores, memory in servers[server]]
        return (sum(free), server, -free[node])

    if not options:
        return None
    return options.index(min(options, key=score))
