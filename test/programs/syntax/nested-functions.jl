# dialect: modern
# value: (55, true, 7, 30)
function outer(n)
    fib(k) = k < 2 ? k : fib(k - 1) + fib(k - 2)
    even(k) = k == 0 || odd(k - 1)
    odd(k) = k != 0 && even(k - 1)
    add(a) = add(a, 1)
    add(a, b) = a + b
    first_step(x) = second_step(x) + n
    second_step(x) = 2x
    fib(n), even(n), add(6), first_step(n)
end
outer(10)
