# dialect: modern
# value: true
@assert collect(enumerate("ab")) == [(1, 'a'), (2, 'b')] && collect(zip(1:3, [4.0, 5.0])) == [(1, 4.0), (2, 5.0)]
@assert collect(zip("ab", Iterators.countfrom(5))) == [('a', 5), ('b', 6)]
@assert size(collect(zip(ones(2, 3), ones(2, 3)))) == (2, 3) && collect(i * j for i in 1:2, j in 1:2) == [1 2; 2 4]
@assert [(i, j) for i in 1:3, j in 1:3 if i > j] == [(2, 1), (3, 1), (3, 2)]
@assert [j for i in 0:2 for j in 1:i] == [1, 1, 2] && length([i for i in 1:100 if i % 2 == 0]) == 50
@assert eltype([x / 2 for x in 1:0 if x > 0]) == Float64
@assert collect(pairs([7, 8])) == [1 => 7, 2 => 8]
@assert collect(Iterators.take(Iterators.drop(1:9, 2), 2)) == [3, 4]
@assert collect(Iterators.takewhile(<(3), Iterators.cycle(1:5))) == [1, 2]
@assert collect(Iterators.partition(1:5, 2)) == [1:2, 3:4, 5:5]
A = [1 2; 3 4]
@assert sum.(eachrow(A)) == [3, 7] && map(maximum, eachslice(A; dims = 2)) == [3, 4]
foreach(column -> column .*= 2, eachcol(A))
@assert A == [2 4; 6 8] && 6 in A && !(NaN in [NaN]) && isempty(x for x in A if x > 8)
true
