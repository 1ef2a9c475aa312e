# `f(; entries...)`, where the names are known only when the program runs. compiler/infer/evaluate/keywords.ts calls these.

function _keyword_table(entries)
    table = entries isa Dict ? entries : entries isa Pair ? Dict(entries) : Dict(collect(entries))
    Symbol <: keytype(table) || __compile_error("the names of keywords must be symbols", "Write them as in Dict(:name => value).")
    return table
end

_has_keyword(table, name) = haskey(table, Symbol(name))
_keyword(table, name) = table[Symbol(name)]

# What `options...` receives: the entries of the tables and named tuples in `sources` that have none of the `names`.
function _other_keywords(names, sources...)
    types = __map_tuple(source -> source isa Dict ? valtype(source) : typeof(source[1]), sources)
    others = Dict{Symbol,__fold_tuple(typejoin, types[1], types)}()
    foreach(sources) do source
        for (key, value) in pairs(source)
            (key::Symbol).name in names || (others[key] = value)
        end
    end
    return others
end

function _refuse_keywords(others, callee)
    __require(isempty(others), "MethodError", "{} has no keyword {}", callee, join(keys(others), ", "))
end
