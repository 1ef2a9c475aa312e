# A fill-reducing order by approximate minimum degree (the method of Amestoy, Davis and Duff).
#
# The graph is held as a set of cliques throughout. An edge of A + A' is a clique of two; a row of A is a clique of A' * A.
# Eliminating a vertex replaces all its cliques by their union, so the graph never grows. Vertices that come to be in the
# same cliques merge into one, whose weight says how many it stands for.

mutable struct _CliqueGraph
    # Clique c has the vertices members[member_start[c]:member_stop[c]], of total weight mass[c]; -1 once it is absorbed.
    members::_Table
    members_used::Int
    member_start::_Table
    member_stop::_Table
    mass::_Table
    # Vertex v is in cliques[clique_start[v]:clique_stop[v]]. Eliminating v makes clique number `given + v`.
    cliques::_Table
    clique_start::_Table
    clique_stop::_Table
    given::Int
    weight::_Table
    # The vertices of each degree form a doubly linked list.
    degree::_Table
    head::_Table
    next::_Table
    previous::_Table
    # The vertices that are ordered along with v form a list from follower[v] to tail[v].
    follower::_Table
    tail::_Table
    # The vertex whose elimination absorbed a clique.
    absorber::_Table
end

_members(G, c) = UnitRange{Int}(G.member_start[c], G.member_stop[c])
_cliques(G, v) = UnitRange{Int}(G.clique_start[v], G.clique_stop[v])

# A vertex or a clique larger than this would make the ordering quadratic, and has no better place than the end.
_crowded(n) = max(16, 10 * floor(Int, sqrt(n)))

# Column c of `pattern` lists the vertices of clique c.
function _clique_graph(pattern::SparseMatrixCSC{Bool,Int32})
    n, given = size(pattern)
    incidence = _transposed(pattern, false)
    limit = _crowded(n)
    weight = _Table(__generate(v -> length(_stored(incidence, v)) <= limit, Int32, (n,)))
    G = _CliqueGraph(
        _Table(pattern.rowval), nnz(pattern), _table(given + n), _table(given + n), _table(given + n),
        _Table(incidence.rowval), _table(n), _table(n), given, weight,
        _table(n), _table(n + 1), _table(n), _table(n),
        _table(n), _Table(__generate(identity, Int32, (n,))), _table(given + n),
    )
    for c in 1:given
        G.member_start[c], G.member_stop[c] = _stored(pattern, c).start, _stored(pattern, c).stop
        for k in _members(G, c)
            G.mass[c] += weight[G.members[k]]
        end
    end
    for v in 1:n
        G.clique_start[v], G.clique_stop[v] = _stored(incidence, v).start, _stored(incidence, v).stop
        weight[v] == 0 && continue
        degree = 0
        for k in _cliques(G, v)
            degree += G.mass[G.cliques[k]] - 1
        end
        _link_vertex!(G, v, min(degree, n - 1))
    end
    return G
end

function _link_vertex!(G, v, degree)
    first = G.head[degree + 1]
    G.degree[v] = degree
    G.next[v] = first
    G.previous[v] = 0
    first > 0 && (G.previous[first] = v)
    G.head[degree + 1] = v
end

function _unlink_vertex!(G, v)
    before, after = G.previous[v], G.next[v]
    after > 0 && (G.previous[after] = before)
    before > 0 ? (G.next[before] = after) : (G.head[G.degree[v] + 1] = after)
end

function _absorb_clique!(G, c, pivot)
    G.mass[c] = -1
    G.absorber[c] = pivot
end

function _merge_vertex!(G, v, into)
    G.weight[into] += G.weight[v]
    G.weight[v] = 0
    G.follower[G.tail[into]] = v
    G.tail[into] = G.tail[v]
end

# Makes the union of the pivot's cliques, less the pivot, and takes its vertices off the degree lists.
function _unite_cliques!(G, pivot, reached)
    G.members = _with_room(G.members, G.members_used + length(G.weight))
    used = G.members_used
    G.member_start[G.given+pivot] = used + 1
    reached[pivot] = pivot
    for k in _cliques(G, pivot)
        c = G.cliques[k]
        G.mass[c] < 0 && continue
        for l in _members(G, c)
            v = G.members[l]
            (G.weight[v] == 0 || reached[v] == pivot) && continue
            reached[v] = pivot
            G.members[used += 1] = v
            _unlink_vertex!(G, v)
        end
        _absorb_clique!(G, c, pivot)
    end
    G.member_stop[G.given+pivot] = G.members_used = used
end

# For each clique that meets the new one, the weight of its vertices outside it.
function _measure_outside!(G, pivot, outside, measured)
    for l in _members(G, G.given + pivot)
        v = G.members[l]
        for k in _cliques(G, v)
            c = G.cliques[k]
            before = measured[c] == pivot ? outside[c] : G.mass[c]
            measured[c] = pivot
            outside[c] = before - G.weight[v]
        end
    end
end

# Brings each neighbour's cliques up to date, and bounds its degree outside the new clique. It is then filed under a hash
# of its cliques: `previous` and `next`, idle while it is off the degree lists, hold the hash and the bucket's chain.
function _update_neighbours!(G, pivot, outside, buckets)
    for l in _members(G, G.given + pivot)
        v = G.members[l]
        free = G.clique_start[v]
        degree = 0
        hash = 0
        for k in _cliques(G, v)
            c = G.cliques[k]
            G.mass[c] < 0 && continue
            if outside[c] == 0
                _absorb_clique!(G, c, pivot)
            else
                degree += outside[c]
                hash += c
                G.cliques[free] = c
                free += 1
            end
        end
        if degree == 0
            _merge_vertex!(G, v, pivot)
            continue
        end
        # There is room, since v shared a clique with the pivot.
        G.cliques[free] = G.given + pivot
        G.clique_stop[v] = free
        G.degree[v] = min(G.degree[v], degree)
        bucket = rem(hash, length(buckets)) + 1
        G.previous[v] = bucket
        G.next[v] = buckets[bucket]
        buckets[bucket] = v
    end
end

function _has_marked_cliques(G, u, v, marks)
    length(_cliques(G, u)) == length(_cliques(G, v)) || return false
    for k in _cliques(G, u)
        marks[G.cliques[k]] == v || return false
    end
    return true
end

function _merge_twins!(G, pivot, buckets, marks)
    for l in _members(G, G.given + pivot)
        G.weight[G.members[l]] == 0 && continue
        bucket = G.previous[G.members[l]]
        v = buckets[bucket]
        buckets[bucket] = 0
        while v > 0
            u = G.next[v]
            if u > 0 && G.weight[v] > 0
                for k in _cliques(G, v)
                    marks[G.cliques[k]] = v
                end
                while u > 0
                    G.weight[u] > 0 && _has_marked_cliques(G, u, v, marks) && _merge_vertex!(G, u, v)
                    u = G.next[u]
                end
            end
            v = G.next[v]
        end
    end
end

# Puts the neighbours back on the degree lists, and returns the lowest of their degrees.
function _relink_neighbours!(G, pivot, remaining)
    c = G.given + pivot
    mass = 0
    for l in _members(G, c)
        mass += G.weight[G.members[l]]
    end
    G.mass[c] = mass
    lowest = remaining
    for l in _members(G, c)
        v = G.members[l]
        G.weight[v] == 0 && continue
        degree = min(G.degree[v] + mass, remaining) - G.weight[v]
        _link_vertex!(G, v, degree)
        lowest = min(lowest, degree)
    end
    return lowest
end

@noinline function _minimum_degree_order(pattern::SparseMatrixCSC{Bool,Int32})
    G = _clique_graph(pattern)
    n = length(G.weight)
    order = _table(n)
    remaining = n
    for v in 1:n
        G.weight[v] > 0 && continue
        order[remaining] = v
        remaining -= 1
    end
    ordered = remaining
    reached, buckets, pivots = _table(n), _table(n), _table(n)
    outside, measured, marks = _table(G.given + n), _table(G.given + n), _table(G.given + n)
    steps = 0
    lowest = 0
    while remaining > 0
        while G.head[lowest+1] == 0
            lowest += 1
        end
        pivot = G.head[lowest+1]
        pivots[steps+=1] = pivot
        _unlink_vertex!(G, pivot)
        _unite_cliques!(G, pivot, reached)
        _measure_outside!(G, pivot, outside, measured)
        _update_neighbours!(G, pivot, outside, buckets)
        _merge_twins!(G, pivot, buckets, marks)
        remaining -= G.weight[pivot]
        lowest = min(lowest, _relink_neighbours!(G, pivot, remaining))
    end
    _postorder!(order, ordered, G, pivots, steps)
    return order
end

# Puts each pivot right after those whose cliques it absorbed. The fill is the same, and like columns become adjacent.
function _postorder!(order, last, G, pivots, steps)
    subtree = _Table(copy(G.weight.data))
    for step in 1:steps
        parent = G.absorber[G.given+pivots[step]]
        parent > 0 && (subtree[parent] += subtree[pivots[step]])
    end
    free = zeros(Int32, length(order))
    for step in steps:-1:1
        pivot = pivots[step]
        parent = G.absorber[G.given+pivot]
        position = parent > 0 ? free[parent] : last
        if parent > 0
            free[parent] -= subtree[pivot]
        else
            last -= subtree[pivot]
        end
        v = pivot
        while v > 0
            order[position] = v
            position -= 1
            v = G.follower[v]
        end
        free[pivot] = position
    end
end

# The edges of S + S', for when the pivots can come from the diagonal.
function _edge_cliques(S::SparseMatrixCSC)
    pattern = _sparse_with_room(Bool, Int32, S.n, nnz(S), 2 * nnz(S))
    edges = 0
    for j in 1:S.n, k in _stored(S, j)
        i = _row(S, k)
        (i > j || (i < j && !_holds_row(S, _seek_row(S, j, i), j, i))) || continue
        _append_entry!(pattern, _append_entry!(pattern, 2edges, min(i, j), true), max(i, j), true)
        edges += 1
        _close_column!(pattern, edges, 2edges)
    end
    pattern.n = edges
    return pattern
end

# The rows of S, whose order bounds the fill whichever rows become pivots.
function _row_cliques(S::SparseMatrixCSC)
    rows = _transposed(_map_stored(x -> true, Bool, Int32, S), false)
    limit = _crowded(S.n)
    return _filter_entries((i, j, x) -> length(_stored(rows, j)) <= limit, rows)
end
