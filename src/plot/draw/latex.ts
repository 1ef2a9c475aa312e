// Formulas between dollar signs, as `L"…"` makes them, in the nearest plain Unicode.

const zip = (names: string, characters: string): [string, string][] =>
  names.split(" ").map((name, k) => [name, [...characters][k]]);

const SYMBOLS = new Map([
  ...zip("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho", "αβγδϵζηθικλμνξπρ"),
  ...zip("sigma tau upsilon phi chi psi omega varepsilon vartheta varphi varrho", "στυϕχψωεϑφϱ"),
  ...zip("Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega", "ΓΔΘΛΞΠΣΦΨΩ"),
  ...zip("cdot times div pm mp le leq ge geq ne neq approx sim simeq equiv propto ll gg", "·×÷±∓≤≤≥≥≠≠≈∼≃≡∝≪≫"),
  ...zip("infty partial nabla hbar ell int sum prod sqrt in to rightarrow leftarrow mapsto", "∞∂∇ħℓ∫∑∏√∈→→←↦"),
  ...zip("langle rangle circ degree prime dagger perp parallel odot otimes star ast AA", "⟨⟩∘°′†⊥∥⊙⊗⋆*Å"),
  ...zip("dots ldots cdots vert mid lvert rvert Vert lVert rVert | uparrow downarrow", "……⋯||||‖‖‖‖↑↓"),
  ...zip("quad qquad , ; : \\", "     \n"),
]);
const ACCENTS = new Map(zip("hat bar overline tilde dot ddot vec", "\u0302\u0304\u0305\u0303\u0307\u0308\u20d7"));
/** Commands that choose a font or the size of a bracket. */
const STYLES = /^(math\w+|text\w*|operatorname|boldsymbol|bm|rm|bf|it|cal|left|right|[bB]igg?[lr]?|displaystyle|!)$/;

const SCRIPTS: Record<string, [plain: string, shifted: string]> = {
  "^": ["0123456789+-−=()abcdefghijklmnoprstuvwxyzT∘′*†", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀ°′*†"],
  _: ["0123456789+-=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"],
};

const grouped = (text: string): string => (/^[\p{L}\p{N}\p{M}.∂∞√]*$/u.test(text) ? text : `(${text})`);

/** `text` raised or lowered, if Unicode has all of it in that form. */
export function scripted(mark: "^" | "_", text: string): string {
  const [plain, shifted] = SCRIPTS[mark];
  const characters = [...text.replaceAll(" ", "")].map((character) => shifted[plain.indexOf(character)]);
  return characters.every(Boolean) ? characters.join("") : mark + grouped(text);
}

function formula(source: string): string {
  const tokens = (source.match(/\\[a-zA-Z]+|\\?./gsu) ?? []).reverse();
  const argument = (): string => {
    while (tokens.at(-1) === " ") tokens.pop();
    return next();
  };
  const group = (): string => {
    let text = "";
    while (tokens.length > 0 && tokens.at(-1) !== "}") text += next();
    tokens.pop();
    return text;
  };
  const next = (): string => {
    const token = tokens.pop() ?? "";
    if (token === "{") return group();
    if (token === "^" || token === "_") return scripted(token, argument());
    if (!token.startsWith("\\")) return token === "~" ? " " : token;
    const name = token.slice(1);
    if (/^[dt]?frac$/.test(name)) return `${grouped(argument())}/${grouped(argument())}`;
    if (name === "sqrt") return `√${grouped(argument())}`;
    if (ACCENTS.has(name)) return argument() + ACCENTS.get(name);
    if (STYLES.test(name)) return tokens.at(-1) === "{" ? next() : "";
    const symbol = SYMBOLS.get(name);
    // The space in `\omega t` only ends the command.
    if (/\p{L}/u.test(symbol ?? "") && /^ [a-z]/i.test(`${tokens.at(-1)}${tokens.at(-2) ?? ""}`)) tokens.pop();
    return symbol ?? name;
  };
  let text = "";
  while (tokens.length > 0) text += group();
  return text.replace(/ +/g, " ");
}

/** Prices keep their signs: within other text, a formula neither starts with a space or `)` nor ends before a digit. */
export function plainText(text: string): string {
  return text.replace(/^\$([^$]+)\$$|(?<!\\)\$([^$\s)\]](?:[^$]*[^$\s])?)\$(?!\d)/g, (_, whole, part) =>
    formula(whole ?? part),
  );
}
