# options lists each (server, node) where the VM fits now.
# servers[server][node] is that node's free (cores, memory).
# Return an index into options, or None for a new server.
def place(vm, servers, options):
    if not options:
        return None
    return 0
