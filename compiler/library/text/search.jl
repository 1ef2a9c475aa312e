# Places in a string, as byte indices.

function _find_text(part, text, from, backward)
    start = __effect("findText", Int64, __site(), text, _printed(part), Int(from), backward)
    start == 0 && return nothing
    return part isa Char ? start : start:start+lastindex(part)-1
end

findnext(part::_Text, text::String, from::Integer) = _find_text(part, text, from, false)
findprev(part::_Text, text::String, from::Integer) = _find_text(part, text, part isa Char ? from : _latest_start(part, text, from), true)
findfirst(part::_Text, text::String) = _find_text(part, text, 1, false)
findlast(part::_Text, text::String) = _find_text(part, text, lastindex(text), true)

# The last place where `part` can start, if its last character is to start by the index `stop`.
_latest_start(part, text, stop) = thisind(text, clamp(stop - lastindex(part) + 1, 0, ncodeunits(text)))

function findnext(f::Function, text::String, from::Integer)
    i = Int(from)
    while i != ncodeunits(text) + 1
        f(text[i]) && return i
        i = nextind(text, i)
    end
    return nothing
end

function findprev(f::Function, text::String, from::Integer)
    i = Int(from)
    while i != 0
        f(text[i]) && return i
        i = prevind(text, i)
    end
    return nothing
end
