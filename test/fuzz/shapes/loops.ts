/** Templates of single loops and their neighbours. Each is aimed at the edge of what some pass may do. */
import type { Term } from "./expressions.ts";
import { index, type Site, type Writer } from "./writer.ts";

export type Template = (w: Writer) => string;

/** The body of a loop over `i` in `1:n`. Most write an array that they do not read, or they would seldom be vectorised. */
export function vectorSite(w: Writer, margin: number, assignable: readonly Term[] = [], jumps = 0.3): Site {
  const { dice } = w;
  const [target, ...sources] = dice.shuffled(["x", "y", "z"]);
  const isTangled = dice.chance(0.35);
  const element = (array: string): Term => w.at(array, w.subscript("i", "n", margin));
  return {
    read: () => (dice.chance(0.25) ? (isTangled ? element(target) : w.at(target, "i")) : element(dice.pick(sources))),
    write: () => (isTangled ? element(dice.chance(0.8) ? target : sources[0]) : w.at(target, "i")),
    variables: [...(dice.chance(0.3) ? [index("i")] : []), ...(dice.chance(0.2) ? [{ text: "a", type: w.T }] : [])],
    assignable,
    jumps,
  };
}

const plainLoop: Template = (w) => {
  const margin = w.dice.pick([0, 0, 1, 2, 5, 9]);
  const [total, start] = w.dice.chance(0.4) ? w.accumulator() : [];
  return `${start ?? ""}
    for i in ${w.range("n", margin)}
      ${w.body(vectorSite(w, margin, total ? [total] : []))}
    end`;
};

/** One deep expression, whose ranges decide the width of the lanes. */
const formula: Template = (w) => {
  const terms = [w.at("x", "i"), w.at("x", "i+1"), w.at("y", "i")];
  return `for i in 1:n-1
      ${w.assignment(w.at(w.dice.word("y z"), "i"), terms, w.dice.between(2, 4))}
    end`;
};

const neighbours: Template = (w) => {
  // On one array nothing can overlap, so JavaScript merges these too unless a check stands in the way.
  const own = w.at("x", "i");
  const step = (): Term => ({ text: w.dice.pick([`sqrt(${own.text})`, own.text]), type: w.real });
  if (w.dice.chance(0.2) && w.real === w.T)
    return w.times(2, 3, () => `for i in eachindex(x)\n${w.assignment(own, [own, step()], 1)}\nend`);
  const margin = w.dice.between(0, 1);
  const range = w.range("n", margin);
  const known: Term[] = [];
  return w.times(2, 4, () => {
    const [total, start] = w.dice.chance(0.5) ? w.accumulator(w.dice.pick(["Int", w.working()])) : [];
    const site = vectorSite(w, margin, total ? [total] : [], 0.1);
    const terms = [...w.termsAt(site), ...known];
    const between = w.dice.chance(0.25)
      ? w.assignment(w.at(w.dice.word("x y z"), w.dice.word("1 k n")), [w.at("x", "2"), ...known])
      : "";
    const body =
      total && w.dice.chance(0.6) ? w.update(total, terms) : w.body({ ...site, variables: [...known] }, 1, 2);
    if (total && w.dice.chance(0.4)) known.push(total);
    return `${start ?? ""}\n${between}\nfor i in ${range}\n${body}\nend`;
  });
};

/** A cheap recurrence before or after costly arithmetic. */
const recurrence: Template = (w) => {
  const { dice, real } = w;
  const [[phase, first], [level, second]] = [
    w.accumulator(dice.pick([real, real, "Int", "UInt32"])),
    w.accumulator(real),
  ];
  const site = vectorSite(w, 1, [], 0);
  const costly = { text: "u", type: real };
  const before = [w.update(phase, [phase, site.read()]), w.maybe(0.3, w.body(site, 1, 1))];
  const after = [
    w.assignment(site.write(), [costly, costly, dice.pick([level, phase])], 1),
    w.maybe(0.5, w.update(level, [level, costly])),
    w.maybe(0.3, w.update(phase, [site.read()])),
    w.maybe(0.3, w.body(site, 1, 1)),
  ];
  return `${first}\n${second}
    for i in ${w.range("n", 1)}
      ${dice.shuffled(before).join("\n")}
      u = ${w.costly([phase, site.read()])}
      ${dice.shuffled(after).join("\n")}
    end`;
};

const edges: Template = (w) => {
  const { dice } = w;
  const [total, start] = w.accumulator();
  const terms = [0, 1, 2].map(() => w.at(dice.word("x x x z y"), w.clamped("i", "n")));
  const guard = dice.pick(["i > 1", "i >= 2", "i != 1", "i - k > 1", "i > 3", "1 < i < n", "i == n", "i <= 2"]);
  return `${start}
    for i in ${w.range("n", dice.pick([0, 0, 0, 1]))}
      ${w.assignment(w.at("y", "i"), terms, 2)}
      ${w.maybe(0.4, `if ${guard}\n${w.update(w.at("y", "i"), [w.at("x", "i-1")])}\nend`)}
      ${w.maybe(0.3, `if ${dice.pick(["i < n", "i + 1 <= n", "i != n", "n - i > k"])}\n${w.update(w.at("z", "i"), [w.at("x", "i+1")])}\nend`)}
      ${w.maybe(0.3, w.update(total, terms))}
    end`;
};

/** An inner loop that each lane leaves at a time of its own. */
const divergent: Template = (w) => {
  const { dice } = w;
  const [u, count] = [{ text: "u", type: w.working() }, index("r")];
  const terms = [u, u, count, w.at("x", "i")];
  const step = (): string =>
    dice.oneOf(
      [4, () => w.update(u, terms)],
      [2, () => `${w.test(terms)} && ${dice.word("break continue")}`],
      [1, () => `if ${w.test(terms)}\n${w.update(u, terms)}\n${dice.word("break continue nothing")}\nend`],
      [1, () => w.update(w.at("z", "i"), terms)],
      [1, () => w.update(u, [w.at("x", dice.pick(["min(i + r, n)", "r", "mod1(i * r, n)"]))])],
      [0.5, () => `for q in 1:3\n${w.update(u, [...terms, index("q")])}\n${w.test(terms)} && break\nend`],
    );
  const head = dice.pick([
    `while r < ${dice.word("6 k 9")} && ${w.test(terms)}\nr += 1`,
    `while ${w.test(terms)} && r < 7\nr += 1`,
    `while true\nr += 1\nr > (i & 7) && break`,
    `for q in 1:${dice.word("5 k 12 (i&3)")}\nr += 1`,
  ]);
  return `for i in ${w.range("n", 0)}
      ${w.assignment(u, [w.at("x", "i")], 1)}
      r = 0
      ${w.maybe(0.2, `${w.test(terms)} && continue`)}
      ${head}
        ${w.times(1, 3, step)}
      end
      ${w.assignment(w.at("y", "i"), [u, count], 1)}
      ${w.maybe(0.4, w.assignment(w.at("z", "i"), [count], 0))}
    end`;
};

const search: Template = (w) => {
  const { dice } = w;
  const [[found, first], [total, second]] = [w.accumulator("Int"), w.accumulator()];
  const terms = [w.at("x", "i"), w.at(dice.word("x y z"), w.near("i", 1))];
  const rare = `${w.test(terms)} && ${w.test(terms)}${w.maybe(0.5, " && i > 4 * k")}`;
  const leave = dice.pick(["break", `return (i, ${total.text})`]);
  const statements = [
    w.maybe(0.6, w.update(total, terms)),
    dice.chance(0.75)
      ? `if ${rare}\n${found.text} = i\n${leave}\nend`
      : `if ${terms[0].text} ${dice.word("< > >=")} ${total.text}\n${found.text} = i\n${w.assignment(total, [terms[0]], 0)}\nend`,
    w.maybe(0.15, w.assignment(w.at("y", "i"), terms)),
  ];
  return `${first}\n${second}\nfor i in ${w.range("n", dice.between(0, 1))}\n${dice.shuffled(statements).join("\n")}\nend`;
};

/** A `while` loop that only counts, and subscripts that step along with a loop. */
const counted: Template = (w) => {
  const { dice } = w;
  const step = dice.word("1 1 1 2 3");
  const [start, test, move] = dice.pick([
    ["2", dice.pick(["i < n", "i <= n - 1", "i + 1 <= n", "n > i", "i < n - k", "2i < n", "i < k"]), `i += ${step}`],
    ["n - 1", dice.pick(["i > 1", "i >= 2", "i > k", "i - 1 > 0"]), `i -= ${step}`],
  ]);
  const site = vectorSite(w, 1, [], 0);
  const cursor = `${w.assignment(w.at("pairs", "o"), w.termsAt(site))}\n${dice.pick(["o += 1", "o += 2", `o += ${w.test(w.termsAt(site))}`])}`;
  const statements = [w.body(site, 1, 2), w.maybe(0.5, cursor), w.maybe(0.2, `${w.test(w.termsAt(site))} && break`)];
  w.results.push("i", "o");
  return `i = ${start}\no = 1\nwhile ${test}\n${(dice.chance(0.8) ? [...statements, move] : [move, ...statements]).join("\n")}\nend`;
};

/** Steps of two in one vector. */
const interleaved: Template = (w) => {
  const { dice } = w;
  const part = (): Term => w.at("pairs", dice.word("2i-1 2i 2i-1 2i 2i+1 2i-2 i i+n"));
  const plain = (): Term => w.at(dice.word("x y"), "i");
  const either = (): Term => (dice.chance(0.7) ? part() : plain());
  return `for i in ${w.range("n", 1)}
      ${w.body({ read: either, write: either, variables: [], assignable: [], jumps: 0.1 }, 1, 4)}
    end`;
};

/** Strides and distances that only the call knows, and that may be zero or negative. */
const strided: Template = (w) => {
  const { dice } = w;
  const stride = dice.word("k k k (k-1) -k 1");
  const place = (): Term =>
    w.at(
      dice.word("pairs pairs pairs x"),
      `${dice.word("h h h h+k h-k h+1")} + ${dice.word("i i (i-1) (i-1) (i+1)")} * ${stride}`,
    );
  const either = (): Term => (dice.chance(0.75) ? place() : w.at("y", "i"));
  return `h = n >> 1
    for i in 1:div(n, 2 * abs(k) + 3) - 1
      ${w.times(1, 3, () => w.assignment(either(), [either(), either()], 1))}
    end`;
};

/** Butterflies and blocked loops: an inner range that the outer loop works out, and that may be empty or far away. */
const blocks: Template = (w) => {
  const { dice } = w;
  const place = (): Term => w.at(dice.word("pairs pairs pairs x"), dice.word("i i i+h i+h i+1"));
  const [first, last] = [dice.word("b+1 b+1 b+1 b b+k"), dice.word("b+h b+h min(b+h,n) b+h-k b-h*2^31")];
  return `h = ${dice.word("abs(k)+1 4*abs(k)+1 (n>>1)+1")}
    for b in 0:2*h:${dice.word("n-2*h n-2*h n")}, i in ${first}:${last}
      ${w.times(1, 3, () => w.assignment(place(), [place(), place()], 1))}
    end`;
};

/** A loop that reads one element of the array that it updates. */
const pivot: Template = (w) => {
  const fixed = (): Term => w.at("x", w.dice.word("k k k+9 n 1 n>>1"));
  const statement = (): string =>
    w.update(w.at(w.dice.word("x x x y"), w.dice.word("i i i i i+1")), [fixed(), fixed(), w.at("y", "i")]);
  return `for i in ${w.range("n", 1)}\n${w.times(1, 2, statement)}\nend`;
};

/** Short vectors that pass from one iteration to the next, and that may have two names. */
const shortVectors: Template = (w) => {
  const { dice, T } = w;
  const name = (): string => dice.word("g h");
  const entry = (): Term => ({ text: `${name()}[${dice.word("1 2 3 3 mod1(i,3)")}]`, type: T });
  const made = (): string => `[${[1, 2, 3].map(() => w.value(T, [entry(), w.at("x", "i")], 1)).join(", ")}]`;
  const statement = (): string =>
    dice.oneOf(
      [4, () => `${name()} = ${dice.pick([made(), `${name()} .+ ${made()}`, "g - h", `copy(${name()})`])}`],
      [2, () => `${name()} = ${w.test([w.at("x", "i")])} ? ${name()} : ${dice.pick([made(), name()])}`],
      [1, () => dice.pick(["g, h = h, g", "g = h", `fill!(${name()}, x[i])`])],
      [1.5, () => w.update(entry(), [w.at("x", "i")])],
      [0.5, () => `${w.test([entry()])} && ${dice.word("break continue")}`],
    );
  w.results.push("g[1]", "h[3]");
  return `g = ${dice.word("zeros ones")}(${T}, 3)\nh = ${dice.pick(["g", `ones(${T}, 3)`, "x[1:3]"])}
    for i in 1:n
      ${w.times(1, 3, statement)}
      ${w.assignment(w.at("y", "i"), [entry(), entry()], 1)}
    end`;
};

const fields: Template = (w) => {
  const { dice } = w;
  const [first, second] = [w.working(), w.working()];
  const name = w.fresh("KERNEL_State");
  w.preamble.push(`mutable struct ${name}\np::${first}\nq::${second}\nend`);
  const make = (): string => `${name}(${w.literal(first)}, ${w.literal(second)})`;
  const parts = ["one", "other"].flatMap((object) => [
    { text: `${object}.p`, type: first },
    { text: `${object}.q`, type: second },
  ]);
  const site = vectorSite(w, 0, dice.shuffled(parts).slice(0, 2));
  w.results.push(...parts.map(({ text }) => text));
  return `one = ${make()}
    other = ${dice.pick([make(), "one", `k > 2 ? one : ${make()}`, `[one, ${make()}][1 + (k & 1)]`])}
    for i in ${w.range("n", 0)}
      ${w.update(site.assignable[0], w.termsAt(site))}
      ${w.body({ ...site, variables: dice.shuffled(parts).slice(0, 2) })}
      ${w.maybe(0.1, "one, other = other, one")}
    end`;
};

/** An array of `Int` that no other code sees, with values on either side of what 8, 16 and 32 bits hold. */
const privateIntegers: Template = (w) => {
  const { dice } = w;
  const own = (subscript: string): Term => index(`h[${subscript}]`);
  const terms = [w.at("x", "i"), w.at("z", "i")];
  const bin = `mod1(${w.value("Int", terms, 1)}, n)`;
  const small = (): string =>
    `${dice.pick(["", "-"])}(${w.value("Int", terms, 1)} & ${dice.word("1 127 255 256 32767 65535 2147483647 4294967295")})`;
  const write = (): string =>
    dice.pick([
      `h[i] = ${small()}`,
      `h[i] = h[i-1] + ${dice.pick(["1", small()])}`,
      `h[${bin}] += ${dice.pick(["1", "100", "1000000000", small()])}`,
      `h[i] = ${dice.word("min max")}(h[i-1] + 1, g[i] + ${small()})`,
      `g[i] = h[i] ${dice.word("+ - *")} ${dice.word("1 2 200")}`,
      w.assignment(own("i"), [...terms, own("i-1"), index("g[i]")]),
    ]);
  const [total, start] = w.accumulator("Int");
  return `h = ${dice.pick(["zeros(Int, n)", `fill(${dice.word("1 -1 255 256 40000 k")}, n)`, "collect(1:n)", `[${small()} for i in 1:n]`])}
    g = ${dice.pick(["zeros(Int, n)", "copy(h)", "h"])}
    ${w.times(1, 2, () => `for i in 2:n\n${w.times(1, 2, write)}\nend\n${w.maybe(0.3, "g, h = h, g")}`)}
    ${start}
    for i in 1:n
      ${total.text} += h[i] - 2 * g[i]
      ${w.assignment(w.at("y", "i"), [own("i")], 1)}
    end`;
};

const timeLoop: Template = (w) => {
  const { dice, T } = w;
  const old = (): Term => ({ text: `now[${dice.chance(0.2) ? w.clamped("i", "n") : w.near("i", 1)}]`, type: T });
  const terms = [old(), old(), old(), dice.pick([{ text: "next[i]", type: T }, w.at("z", "i"), index("step")])];
  w.results.push(dice.pick(["now", "copy(next)", "now[1]"]));
  return `now = ${dice.word("x copy(x)")}
    next = ${dice.pick(["y", "copy(y)", "zero(x)"])}
    for step in 1:${dice.word("k k 2 3")}
      ${w.maybe(0.2, "next = zero(now)")}
      for i in ${w.range("n", 1)}
        ${w.assignment({ text: "next[i]", type: T }, terms)}
      end
      ${w.maybe(0.3, "next[1] = now[n]")}
      ${dice.pick(["now, next = next, now", "now, next = next, now", "now .= next", "copyto!(now, next)", "now = next", "now = copy(next)", "isodd(step) && ((now, next) = (next, now))"])}
    end`;
};

export const LOOPS = {
  plainLoop,
  formula,
  neighbours,
  recurrence,
  edges,
  divergent,
  search,
  counted,
  interleaved,
  strided,
  blocks,
  pivot,
  shortVectors,
  fields,
  privateIntegers,
  timeLoop,
};
