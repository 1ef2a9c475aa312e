# Dictionaries and sets as text.

@noinline function _shown(d::Dict{K,V}, style)::String where {K,V}
    prefixed = !style.implied && (isempty(d) || !(_is_evident(K) && _is_evident(V)))
    entries = (_shown_entry(entry, " => ", style, prefixed || style.implied) for entry in d)
    return string(prefixed ? __type_name(Dict{K,V}) : "Dict", "(", join(entries, ", "), ")")
end

function _shown_entry(entry::Pair{K,V}, arrow, style, implied) where {K,V}
    key = _shown_any(entry.first, _implying(style, implied && __is_concrete(K)))
    return string(key, arrow, _shown_any(entry.second, _implying(style, implied && __is_concrete(V))))
end

_shown(s::Set, style) = isempty(s) ? string(typeof(s), "()") : string("Set(", _shown(collect(s), style), ")")
_shown(items::Union{KeySet,ValueIterator}, style) = _shown(collect(items), style)

_counted(n, one, many) = string(n, " ", n == 1 ? one : many)
_entry_style(T) = _Style(false, __is_concrete(T), true, __is_classic())

summary(d::Dict) = string(typeof(d), " with ", _counted(length(d), "entry", "entries"))
summary(s::Set) = string(typeof(s), " with ", _counted(length(s), "element", "elements"))

# As many items as fit on a screen.
_visible(items) = take(items, length(items) > 20 ? 19 : 20)

function _listing(header, lines, total, dots)
    return string(header, ":\n  ", join(lines, "\n  "), length(lines) < total ? string("\n  ", dots) : "")
end

function _display_items(header, items)
    lines = String[_shown_any(x, _entry_style(eltype(items))) for x in _visible(items)]
    return _listing(header, lines, length(items), "⋮")
end

_display(s::Set) = isempty(s) ? repr(s) : _display_items(summary(s), s)
_display(s::KeySet) = isempty(s) ? repr(s) : _display_items(string("KeySet for a ", summary(s.dict), ". Keys"), s)

function _display(v::ValueIterator)
    return isempty(v) ? repr(v) : _display_items(string("ValueIterator for a ", summary(v.dict), ". Values"), v)
end

@noinline function _display(d::Dict{K,V}) where {K,V}
    isempty(d) && return repr(d)
    names = String[_shown_any(key, _entry_style(K)) for key in _visible(keys(d))]
    texts = String[_shown_any(x, _Style(true, __is_concrete(V), true, __is_classic())) for x in _visible(values(d))]
    width = maximum(textwidth, names)
    lines = String[string(rpad(names[k], width), " => ", texts[k]) for k in 1:length(names)]
    return _listing(summary(d), lines, length(d), string(rpad("⋮", width), " => ⋮"))
end
