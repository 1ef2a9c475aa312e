# dialect: modern
# value: true
@assert repr(1.0e6) == "1.0e6" && repr(100000.0) == "100000.0" && repr(1.0e-5) == "1.0e-5" && repr(-0.0) == "-0.0"
@assert repr(0.1f0) == "0.1f0" && string(0.1f0) == "0.1" && repr(1.0f10) == "1.0f10" && repr(NaN32) == "NaN32"
@assert repr(0x0a) == "0x0a" && repr(UInt16(255)) == "0x00ff" && string(0x0a) == "10" && repr(Int8(-3)) == "-3"
@assert repr(typemax(Int)) == "9223372036854775807"
@assert repr(1 - 2im) == "1 - 2im" && repr(Complex(0.5, NaN)) == "0.5 + NaN*im" && repr(im) == "im"
@assert repr("a\"\$\n") == "\"a\\\"\\\$\\n\"" && repr('\t') == "'\\t'" && repr(:a) == ":a" && string(:a) == "a"
@assert repr(nothing) == "nothing" && repr(true) == "true" && repr(Vector{Int}) == "Vector{Int64}" && repr(sin) == "sin"
@assert repr((1, "a", 2.0)) == "(1, \"a\", 2.0)" && repr((1,)) == "(1,)" && repr(()) == "()"
@assert repr((a = 1, b = 'c')) == "(a = 1, b = 'c')" && repr(1 => (2 => 3)) == "1 => (2 => 3)"
@assert repr(1:3) == "1:3" && repr(1:2:6) == "1:2:5" && repr(0:0.5:1) == "0.0:0.5:1.0" && repr('a':'c') == "'a':1:'c'"
@assert string(255; base = 16) == "ff" && string(-5; pad = 3) == "-005" && string(0; base = 2) == "0"
true
