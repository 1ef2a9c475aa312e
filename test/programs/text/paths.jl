# dialect: modern
# value: true
@assert joinpath("a", "b/", "c") == "a/b/c" && joinpath("a", "/b") == "/b"
@assert map(dirname, ["a//b", "/a", "a"]) == ["a", "/", ""] && basename("a/b.c") == "b.c"
@assert map(splitext, ["a.b/c.tar.gz", ".rc", "a.b/c"]) == [("a.b/c.tar", ".gz"), (".rc", ""), ("a.b/c", "")]
@assert sprint(show, "text/plain", [1]) == "1-element Vector{Int64}:\n 1"
true
