# File names as text. The separator is `/`, which every host accepts.

"""
    joinpath(parts...)

The parts with `/` between them. A part that starts with `/` drops those before it.

```julia
julia> joinpath("data", "run.csv")
"data/run.csv"
```
"""
joinpath(path::String, parts::String...) = __fold_tuple(_joined_path, path, parts)

_joined_path(path, part) =
    startswith(part, "/") || path == "" ? part : string(path, endswith(path, "/") ? "" : "/", part)

"""
    basename(path)
    dirname(path)

What comes after the last `/`, and what comes before it.
"""
basename(path::String) = last(split(path, "/"))

function dirname(path::String)
    directory = chop(path; tail = length(basename(path)))
    trimmed = rstrip(directory, '/')
    return trimmed == "" ? directory : trimmed
end

"""
    splitext(path)

The path without its extension, and the extension with its dot.
"""
function splitext(path::String)
    pieces = split(lstrip(basename(path), '.'), ".")
    extension = length(pieces) > 1 ? string(".", last(pieces)) : ""
    return chop(path; tail = length(extension)), extension
end
