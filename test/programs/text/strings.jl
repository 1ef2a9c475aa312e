# dialect: modern
# value: true
s = "aé𝛑z"
@assert length(s) == 4 && ncodeunits(s) == 8 && lastindex(s) == 8 && eachindex(s) == [1, 2, 4, 8]
@assert s[2] == 'é' && s[4:end] == "𝛑z" && collect(s) == ['a', 'é', '𝛑', 'z'] && reverse(s) == "z𝛑éa"
@assert String(codeunits(s)) == s && nextind(s, 2) == 4 && findfirst('z', s) == 8 && findlast("an", "banana") == 4:5
@assert "a" * 'b' * "c"^2 == "abcc" && "a" < "b" && 'a' + 1 == 'b' && Int('a') == 97 && uppercase("é") == "É"
@assert split(" a  b ") == ["a", "b"] && split("a,,b", ",") == ["a", "", "b"] && split("abc", "") == ["a", "b", "c"]
@assert split("a b c", ' '; limit = 2) == ["a", "b c"]
@assert strip("\t a \n") == "a" && rstrip("1.500", '0') == "1.5" && lpad(7, 3) == "  7" && rpad("ab", 5, "-=") == "ab-=-"
@assert startswith("abc", "ab") && endswith("abc", 'c') && occursin("b", "abc") && 'd' ∉ "abc"
@assert replace("aaa", "a" => "b"; count = 2) == "bba" && replace("ab", 'a' => "b", "b" => uppercase) == "bB"
@assert filter(isdigit, "a1b2") == "12" && count(==('a'), "banana") == 3 && first("hello", 2) == "he"
true
