"""
    latexstring(parts...)
    LaTeXString(text)

The parts as one string, between dollar signs unless it has some. `L"\\alpha^2"` is the same, with its backslashes taken
as written and `%\$x` for a value. A plot shows such a formula as plain text: α².
"""
function latexstring(parts...)
    whole = string(parts...)
    return occursin("\$", whole) ? whole : "\$" * whole * "\$"
end
LaTeXString(text::AbstractString) = text
