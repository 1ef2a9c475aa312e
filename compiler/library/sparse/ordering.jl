# A fill-reducing order by approximate minimum degree (the method of Amestoy, Davis and Duff).
#
# The graph is held as a set of cliques throughout. An edge of A + A' is a clique of two; a row of A is a clique of A' * A.
# Eliminating a vertex replaces all its cliques by their union, so the graph never grows. Vertices that come to be in the
# same cliques merge into one, whose weight says how many it stands for.

const _Indices = Array{Int32,1}

mutable struct _CliqueGraph
    # Clique c has the vertices members[member_start[c]:member_stop[c]], of total weight mass[c]; -1 once it is absorbed.
    members::_Indices
    members_used::Int
    member_start::_Indices
    member_stop::_Indices
    mass::_Indices
    # Vertex v is in cliques[clique_start[v]:clique_stop[v]]. Eliminating v makes clique number `given + v`.
    cliques::_Indices
    clique_start::_Indices
    clique_stop::_Indices
    given::Int
    weight::_Indices
    # The vertices of each degree form a doubly linked list.
    degree::_Indices
    head::_Indices
    next::_Indices
    previous::_Indices
    # The vertices that are ordered along with v form a list from follower[v] to tail[v].
    follower::_Indices
    tail::_Indices
    # The vertex whose elimination absorbed a clique.
    absorber::_Indices
end

_members(G, c) = UnitRange{Int}(_index_at(G.member_start, c), _index_at(G.member_stop, c))
_cliques(G, v) = UnitRange{Int}(_index_at(G.clique_start, v), _index_at(G.clique_stop, v))

# A vertex or a clique larger than this would make the ordering quadratic, and has no better place than the end.
_crowded(n) = max(16, 10 * floor(Int, sqrt(n)))

# Column c of `pattern` lists the vertices of clique c.
function _clique_graph(pattern::SparseMatrixCSC{Bool,Int32})
    n, given = size(pattern)
    incidence = _transposed(pattern, false)
    limit = _crowded(n)
    weight = __generate(v -> length(_stored(incidence, v)) <= limit, Int32, (n,))
    G = _CliqueGraph(
        pattern.rowval, nnz(pattern), zeros(Int32, given + n), zeros(Int32, given + n), zeros(Int32, given + n),
        incidence.rowval, zeros(Int32, n), zeros(Int32, n), given, weight,
        zeros(Int32, n), zeros(Int32, n + 1), zeros(Int32, n), zeros(Int32, n),
        zeros(Int32, n), __generate(identity, Int32, (n,)), zeros(Int32, given + n),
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
    first = _index_at(G.head, degree + 1)
    _put_index!(G.degree, degree, v)
    _put_index!(G.next, first, v)
    _put_index!(G.previous, 0, v)
    first > 0 && _put_index!(G.previous, v, first)
    _put_index!(G.head, v, degree + 1)
end

function _unlink_vertex!(G, v)
    before, after = _index_at(G.previous, v), _index_at(G.next, v)
    after > 0 && _put_index!(G.previous, before, after)
    before > 0 ? _put_index!(G.next, after, before) : _put_index!(G.head, after, _index_at(G.degree, v) + 1)
end

function _absorb_clique!(G, c, pivot)
    _put_index!(G.mass, -1, c)
    _put_index!(G.absorber, pivot, c)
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
        c = _index_at(G.cliques, k)
        _index_at(G.mass, c) < 0 && continue
        for l in _members(G, c)
            v = _index_at(G.members, l)
            (_index_at(G.weight, v) == 0 || _index_at(reached, v) == pivot) && continue
            _put_index!(reached, pivot, v)
            _put_index!(G.members, v, used += 1)
            _unlink_vertex!(G, v)
        end
        _absorb_clique!(G, c, pivot)
    end
    G.member_stop[G.given+pivot] = G.members_used = used
end

# For each clique that meets the new one, the weight of its vertices outside it.
function _measure_outside!(G, pivot, outside, measured)
    for l in _members(G, G.given + pivot)
        v = _index_at(G.members, l)
        for k in _cliques(G, v)
            c = _index_at(G.cliques, k)
            before = _index_at(measured, c) == pivot ? _index_at(outside, c) : _index_at(G.mass, c)
            _put_index!(measured, pivot, c)
            _put_index!(outside, before - _index_at(G.weight, v), c)
        end
    end
end

# Brings each neighbour's cliques up to date, and bounds its degree outside the new clique. It is then filed under a hash
# of its cliques: `previous` and `next`, idle while it is off the degree lists, hold the hash and the bucket's chain.
function _update_neighbours!(G, pivot, outside, buckets)
    for l in _members(G, G.given + pivot)
        v = _index_at(G.members, l)
        free = _index_at(G.clique_start, v)
        degree = 0
        hash = 0
        for k in _cliques(G, v)
            c = _index_at(G.cliques, k)
            _index_at(G.mass, c) < 0 && continue
            if _index_at(outside, c) == 0
                _absorb_clique!(G, c, pivot)
            else
                degree += _index_at(outside, c)
                hash += c
                _put_index!(G.cliques, c, free)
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
        _index_at(marks, _index_at(G.cliques, k)) == v || return false
    end
    return true
end

function _merge_twins!(G, pivot, buckets, marks)
    for l in _members(G, G.given + pivot)
        G.weight[G.members[l]] == 0 && continue
        bucket = G.previous[G.members[l]]
        v = _index_at(buckets, Int(bucket))
        buckets[bucket] = 0
        while v > 0
            u = _index_at(G.next, v)
            if u > 0 && G.weight[v] > 0
                for k in _cliques(G, v)
                    _put_index!(marks, v, _index_at(G.cliques, k))
                end
                while u > 0
                    G.weight[u] > 0 && _has_marked_cliques(G, u, v, marks) && _merge_vertex!(G, u, v)
                    u = _index_at(G.next, u)
                end
            end
            v = _index_at(G.next, v)
        end
    end
end

# Puts the neighbours back on the degree lists, and returns the lowest of their degrees.
function _relink_neighbours!(G, pivot, remaining)
    c = G.given + pivot
    mass = 0
    for l in _members(G, c)
        mass += _index_at(G.weight, _index_at(G.members, l))
    end
    G.mass[c] = mass
    lowest = remaining
    for l in _members(G, c)
        v = _index_at(G.members, l)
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
    order = zeros(Int32, n)
    remaining = n
    for v in 1:n
        G.weight[v] > 0 && continue
        order[remaining] = v
        remaining -= 1
    end
    ordered = remaining
    reached, buckets, pivots = zeros(Int32, n), zeros(Int32, n), zeros(Int32, n)
    outside, measured, marks = zeros(Int32, G.given + n), zeros(Int32, G.given + n), zeros(Int32, G.given + n)
    steps = 0
    lowest = 0
    while remaining > 0
        while G.head[lowest+1] == 0
            lowest += 1
        end
        pivot = Int(G.head[lowest+1])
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
    subtree = copy(G.weight)
    for step in 1:steps
        parent = G.absorber[G.given+pivots[step]]
        parent > 0 && (subtree[parent] += subtree[pivots[step]])
    end
    free = zeros(Int32, length(order))
    for step in steps:-1:1
        pivot = Int(pivots[step])
        parent = G.absorber[G.given+pivot]
        position = parent > 0 ? Int(free[parent]) : last
        if parent > 0
            free[parent] -= subtree[pivot]
        else
            last -= subtree[pivot]
        end
        v = pivot
        while v > 0
            order[position] = v
            position -= 1
            v = Int(G.follower[v])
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
