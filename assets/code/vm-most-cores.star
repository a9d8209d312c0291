# Give each option a score, and take the one with the lowest.
# This score prefers the node with the most free cores.
def place(vm, servers, options):
    def score(option):
        server, node = option
        cores, memory = servers[server][node]
        return -cores

    if not options:
        return None
    return options.index(min(options, key=score))
