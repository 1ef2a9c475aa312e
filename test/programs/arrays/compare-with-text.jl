# value: true
@assert (["a", "b"] == "a") == [true, false]
@assert ('a' != ['a', 'b']) == [false, true]
true
