/** Templates of loop nests, over matrices, short columns and images. */
import type { Term } from "./expressions.ts";
import type { Template } from "./loops.ts";
import { index, type Site, type Writer } from "./writer.ts";

/** Loops over `i` in `1:m` and `j` in `1:n`, either way round. */
function heads(w: Writer, margin: number, rows = "m"): string[] {
  return w.dice.shuffled([`i in ${w.range(rows, margin)}`, `j in ${w.range("n", margin)}`]);
}

function matrixSite(w: Writer, margin: number, assignable: readonly Term[] = []): Site {
  const { dice } = w;
  const [target, ...sources] = dice.shuffled(["A", "B", "C"]);
  const element = (array: string): Term => w.at(array, w.subscript("i", "m", margin), w.subscript("j", "n", margin));
  const edge = (): Term =>
    dice.chance(0.5) ? w.at("w", w.near("i", margin)) : w.at(dice.word("x y"), w.near("j", margin));
  return {
    read: () => dice.oneOf([4, () => element(target)], [4, () => element(dice.pick(sources))], [1, edge]),
    write: () => dice.oneOf([8, () => w.at(target, "i", "j")], [1.5, () => element(target)], [1.5, edge]),
    variables: dice.chance(0.2) ? [index("i"), index("j")] : [],
    assignable,
    jumps: 0.15,
  };
}

/** Recurrences along either axis, or slantwise. */
const nest: Template = (w) => {
  const margin = w.dice.pick([0, 1, 1, 2]);
  const [outer, inner] = heads(w, margin);
  return w.times(1, w.dice.pick([1, 1, 2]), () => {
    const [total, start] = w.dice.chance(0.15) ? w.accumulator() : [];
    // A read before the inner loop, of an element that this loop may overwrite.
    const early = w.dice.chance(0.2) && outer.startsWith("i") && w.at(w.dice.word("A B"), "i", w.dice.word("1 2 2 n"));
    const kept = early ? [{ ...early, text: w.fresh("early") }] : [];
    const site = matrixSite(w, margin, total ? [total] : []);
    return `${start ?? ""}\nfor ${outer}\n${early ? `${kept[0].text} = ${early.text}` : ""}\nfor ${inner}
      ${early ? w.update(w.at(early.text[0], "i", "j"), kept) : w.body(site, 1, 2)}
    end\nend`;
  });
};

/** Each row or column has a value of its own, which is read before the inner loop or stored after it. */
const lines: Template = (w) => {
  const [outer, inner] = heads(w, 1);
  const own = (): Term =>
    outer[0] === "i"
      ? w.dice.pick([w.at("w", w.near("i", 1)), w.at("w", "i"), w.at("A", "i", w.dice.word("1 2 n"))])
      : w.dice.pick([w.at("x", w.near("j", 1)), w.at("y", "j"), w.at("A", w.dice.word("1 2 m"), "j")]);
  const u = { text: "u", type: w.working() };
  const isCarried = w.dice.chance(0.65);
  const site = { ...matrixSite(w, 1, isCarried ? [u] : []), variables: [u] };
  return `for ${outer}
      ${w.assignment(u, [own()], w.dice.between(0, 1))}
      for ${inner}
        ${isCarried ? w.update(u, w.termsAt(site)) : ""}
        ${w.maybe(isCarried ? 0.6 : 1, w.body(site, 1, 2))}
      end
      ${isCarried ? w.assignment(own(), [u], 1) : ""}
    end`;
};

/** Transposes, triangles, products and eliminations. */
const square: Template = (w) => {
  const { dice } = w;
  const pair = (): Term =>
    w.at(
      "S",
      ...dice.pick([
        ["i", "j"],
        ["j", "i"],
        ["i", "i"],
        ["j", "j"],
        ["i", "1"],
      ]),
    );
  const either = (): Term => dice.oneOf([3, pair], [2, () => w.at(dice.word("x y"), dice.word("i j"))]);
  const product = dice.shuffled(["i in 1:m", "j in 1:n", "l in 1:n"]).join(", ");
  return dice.oneOf(
    [
      3,
      () =>
        `for i in 1:n, j in ${dice.word("1:n 1:n 1:i i:n i+1:n 1:i-1")}\n${w.body({ read: either, write: either, variables: [], assignable: [], jumps: 0 }, 1, 2)}\nend`,
    ],
    [
      2,
      () =>
        `for ${product}\n${w.update(w.at(dice.word("A C"), "i", "j"), [w.at(dice.word("A B B"), "i", "l"), w.at("S", "l", "j")])}\nend`,
    ],
    [
      2,
      () => {
        const rest = (name: string): string => `${name} in ${dice.word("l+1:n l+1:n l:n 1:l-1 1:n")}`;
        return `for l in 1:n, ${dice.shuffled([rest("i"), rest("j")]).join(", ")}\n${w.update(w.at("S", "i", "j"), [w.at("S", "i", "l"), w.at("S", "l", "j")])}\nend`;
      },
    ],
    [
      2,
      () => {
        w.results.push("R");
        return `R = zeros(${w.T}, n, m)\nfor ${heads(w, 0).join(", ")}\n${w.assignment({ text: "R[j, i]", type: w.T }, [w.at("A", "i", "j")], 1)}\n${w.maybe(0.3, w.update(w.at("x", "j"), [w.at("A", "i", "j")]))}\nend`;
      },
    ],
    [
      2,
      () =>
        `for ${dice.shuffled(["i in 1:n-m+1", "l in 1:m"]).join(", ")}\n${w.update(w.at("y", dice.word("i i i+l-1")), [w.at("w", "l"), w.at(dice.word("x x y"), dice.word("i+l-1 i+m-l i"))])}\nend`,
    ],
    [
      2,
      () => {
        const flat = (): Term =>
          w.at(
            dice.word("A A B"),
            dice.pick(["(j-1)*m+i", "(j-1)*m+i", "(i-1)*n+j", "(j-1)*m+i-1", "j*m+i", "(j-2)*m+i+1", "i+j"]),
          );
        return `for ${heads(w, 1).join(", ")}\n${w.assignment(flat(), [flat(), flat()])}\nend`;
      },
    ],
  );
};

/** Components by name, and loops down a short column. */
function components(w: Writer, arrays: string, rest: (isRead: boolean) => string[]): string {
  const { dice } = w;
  const most = dice.between(2, 4);
  const [target, source] = dice.shuffled(arrays.split(" "));
  const read = (row: string): Term => w.at(dice.chance(0.7) ? source : target, row, ...rest(true));
  const named = (): Term => read(`${dice.between(1, most)}`);
  const write = (row: string): Term => w.at(target, row, ...rest(false));
  const u = { text: "u", type: w.working() };
  const down = (): string => `for l in ${dice.pick(["1:c", "1:c", `1:${most}`, "2:c", `axes(${source}, 1)`])}`;
  return `${w.assignment(u, [named(), named()], 1)}\n${w.times(1, 2, () =>
    dice.oneOf(
      [
        3,
        () =>
          dice
            .shuffled([1, 2, 3, 4].slice(0, most))
            .map((row) => w.assignment(write(`${row}`), [u, named(), read(`${row}`)]))
            .join("\n"),
      ],
      [
        2,
        () =>
          w.body(
            {
              read: named,
              write: () => write(`${dice.between(1, most)}`),
              variables: [u],
              assignable: [u],
              jumps: 0.2,
            },
            1,
          ),
      ],
      [2, () => `${down()}\n${w.update(u, [read("l"), w.at("v", "l")])}\nend\n${w.assignment(write("1"), [u], 1)}`],
      [
        2,
        () =>
          `${down()}\n${w.assignment(write("l"), [u, read("l"), read("l"), dice.pick([w.at("v", "l"), named(), index("l")])])}\nend`,
      ],
    ),
  )}`;
}

const vertices: Template = (w) => {
  const margin = w.dice.pick([0, 0, 1]);
  const column = (isRead: boolean): string[] => [isRead || w.dice.chance(0.1) ? w.subscript("j", "n", margin) : "j"];
  return `for j in ${w.range("n", margin)}\n${components(w, "P Q", column)}\n${w.maybe(0.3, w.assignment(w.at("z", "j"), [w.at("P", "1", "j")]))}\nend`;
};

const pixels: Template = (w) => {
  const margin = w.dice.pick([0, 0, 1]);
  const pixel = (isRead: boolean): string[] =>
    isRead ? [w.subscript("i", "m", margin), w.near("j", margin)] : ["i", "j"];
  return `for ${heads(w, margin).join(", ")}\n${components(w, "F G", pixel)}\nend`;
};

const slices: Template = (w) => {
  const { dice } = w;
  const slice = (): string =>
    `${dice.pick(["", "", "@view"])}(${dice.word("P P Q")}[:, ${dice.word("j j j 1 perm[j] max(j-1,1)")}])`;
  const operand = (): string => dice.pick([slice(), slice(), "v", "d"]);
  const sum = (): string => `${operand()} .${dice.word("+ - *")} ${operand()}`;
  const step = (): string =>
    dice.pick([
      `Q[:, j] ${dice.word("= .= .+= .-=")} ${sum()}`,
      `P[:, ${dice.word("j perm[j]")}] ${dice.word("= .= .+=")} ${sum()}`,
      `d ${dice.word("= .=")} ${sum()}`,
      `x[j] = ${dice.word("maximum minimum first last")}(${sum()})`,
      `d[${dice.word("1 2")}] = d[${dice.word("1 2 end")}]`,
      `Q[:, j] = [d[2], d[3], d[1]]`,
    ]);
  const whole = dice.pick([
    "Q .= P .* v",
    "P .-= v",
    "Q .= max.(P, v) .+ x'",
    "Q .= P .- P[:, 1]",
    "Q[1:2, :] .= P[2:-1:1, :]",
    "G .= F .* v",
  ]);
  return dice.chance(0.2)
    ? whole
    : `for j in 1:n\nd = P[:, j] .- ${dice.pick([slice(), "v"])}\n${w.times(1, 3, step)}\nQ[1, j] += d[1]\nend`;
};

/** Whole-image stages, each of which reads its neighbours in those before. */
const pipeline: Template = (w) => {
  const { dice } = w;
  const stages: Term[] = [{ text: "A", type: w.T }];
  const reads = (margin: number): Term[] =>
    [0, 1, 2].map((k) => {
      const { text, type } = k < 2 ? stages[stages.length - 1] : dice.pick(stages);
      const column = dice.chance(0.06) ? w.clamped("j", "n") : w.near("j", margin);
      return { text: `${text}[${w.near("i", Math.min(margin, 1))}, ${column}]`, type };
    });
  const text = w.times(1, 3, () => {
    const stage = { text: w.fresh("stage"), type: w.working() };
    const sum = (terms: Term[]): string =>
      terms.map((term) => w.value(stage.type, [term], dice.between(0, 1))).join(" + ");
    const made = dice.pick([
      `${stage.text} = [${sum(reads(0))} for i in 1:m, j in 1:n]`,
      `${stage.text} = [1 < i < m && 2 < j < n-1 ? ${sum(reads(2))} : ${w.literal(stage.type)} for i in 1:m, j in 1:n]`,
      `${stage.text} = ${dice.word("zeros ones")}(${stage.type}, m, n)\nfor j in ${w.range("n", 1)}, i in 2:m-1\n${stage.text}[i, j] = ${sum(reads(1))}\nend`,
    ]);
    stages.push(stage);
    return `${made}\n${w.maybe(0.08, "A[2, 2] = A[1, 1]")}`;
  });
  const margin = dice.between(1, 2);
  const target = w.at(dice.word("B B C A"), "i", "j");
  if (dice.chance(0.1)) w.results.push(stages[1].text);
  return `${text}\nfor j in ${w.range("n", margin)}, i in 2:m-1\n${target.text} = ${reads(margin)
    .map((term) => w.converted(term, target.type))
    .join(target.type === "Bool" ? " ⊻ " : " + ")}\nend`;
};

/** A work vector that each column writes before it reads, or nearly so. */
const workVector: Template = (w) => {
  const { dice } = w;
  const type = w.working();
  const work = (subscript: string): Term => ({ text: `work[${subscript}]`, type });
  const column = w.at("A", "i", "j");
  const fill = dice.oneOf(
    [
      5,
      () =>
        `for i in ${dice.word("1:m 1:m 1:m 2:m 1:m-1 1:min(j,m) 1:2:m")}\n${w.assignment(work("i"), [column, dice.chance(0.25) ? work(dice.word("i 1 m")) : column])}\n${w.maybe(0.2, w.update(work("i"), [column]))}\nend`,
    ],
    [1, () => `for i in 1:m\nif ${w.test([column])}\n${w.assignment(work("i"), [column])}\nend\nend`],
    [
      1,
      () =>
        `${w.maybe(0.3, "isodd(j) && ")}fill!(work, ${w.literal(type)})\nfor i in 1:m\n${w.update(work(w.clamped("i", "m")), [column])}\nend`,
    ],
  );
  if (dice.chance(0.1)) w.results.push("work");
  return `work = ${dice.word("zeros ones")}(${type}, m)
    for j in ${w.range("n", 0)}
      ${fill}
      for i in 1:m
        ${w.assignment(w.at(dice.word("B C A"), "i", "j"), [work("i"), work(w.subscript("i", "m", 0)), work("m+1-i")])}
        ${w.maybe(0.15, w.update(work("i"), [column]))}
      end
    end`;
};

export const NESTS = { nest, lines, square, vertices, pixels, slices, pipeline, workVector };
