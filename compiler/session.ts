import type { Diagnostic } from "./diagnostics/index.ts";
import { libraryFor } from "./infer/dispatch/library.ts";
import { Namespace } from "./infer/dispatch/namespace.ts";
import { globalFact, globalPayload, globalProperty } from "./infer/evaluate/variables.ts";
import { wideForm } from "./infer/retries/implied-wide.ts";
import { buffersIn, carriedOver, holdsNarrowArray } from "./infer/retries/wide-session.ts";
import { membersOf, NEVER, type Type } from "./infer/types/types.ts";
import { ANSWER } from "./lower/program/answer.ts";
import type { HostOptions } from "./options.ts";
import { type Built, build, type History, noHistory, sourceOf } from "./pipeline.ts";

type Store = Record<string, unknown>;

/** Compiles each input as a program of its own, with all the definitions so far. Variables live on in a store. */
export class Session {
  private history = noHistory();
  private readonly warned = new Set<string>();

  constructor(private readonly options: HostOptions) {}

  get isNew(): boolean {
    return this.history.programs.length === 0;
  }

  build(text: string, store?: object): Built {
    const history = { ...this.history, facts: this.history.facts.renewed() };
    const held = new Map<string, Type>();
    // The store tells which of the types that a variable could have been given it holds now.
    for (const name of store ? this.namespace().globals.keys() : []) {
      const key = (store as Store)[globalProperty(name)];
      const type = membersOf(history.facts.contents(globalFact(name))).find((member) => member.key === key);
      history.facts.reset(globalFact(name), type ?? NEVER);
      if (type) held.set(name, type);
    }
    const fresh = { ...noHistory(), programs: history.programs };
    const wideHistory = () => (store || this.isNew ? widened(fresh, held, store as Store) : undefined);
    const built = build(sourceOf(text, this.options), "session", this.options, { history, wideHistory });
    const { program, facts, isImpliedWide } = built;
    const { identities } = isImpliedWide && !history.isImpliedWide ? fresh : history;
    this.history = { programs: [...history.programs, program], identities, facts, isImpliedWide };
    return { ...built, warnings: built.warnings.filter((warning) => this.isNews(warning)) };
  }

  /** Each input compiles the earlier ones' functions again. The dialect is the session's, so once is enough for it. */
  private isNews({ code, message, sourceLine }: Diagnostic): boolean {
    const key = code === "dialect-unchosen" ? code : `${message}\n${sourceLine}`;
    return this.warned.size < this.warned.add(key).size;
  }

  private namespace(): Namespace {
    const { isImpliedWide, identities, programs } = this.history;
    return new Namespace(libraryFor(isImpliedWide ? "wide" : this.options.int64), identities, programs);
  }

  names(): string[] {
    return this.namespace().ownNames();
  }

  help(name: string): string | undefined {
    const namespace = this.namespace();
    return namespace.doc(name) ?? namespace.library.doc(name);
  }
}

/** Fills a new history for the first input with wide integers, from the type that each variable holds. */
function widened(history: History, held: ReadonlyMap<string, Type>, store: Store): History | undefined {
  const namespace = new Namespace(libraryFor("wide"), history.identities, history.programs);
  for (const [name, type] of held) {
    const carried = carriedOver(type, namespace);
    if (carried) history.facts.reset(globalFact(name), carried);
    else if (name !== ANSWER) return undefined;
  }
  // Widening copies an array, which would part it from any other variable that shares its elements.
  const variables = [...held].filter(([name]) => name !== ANSWER);
  const buffers = variables.map(([name]) => buffersIn(store[globalPayload(name)]));
  const isShared = (k: number): boolean =>
    buffers.some((others, j) => j !== k && [...buffers[k]].some((buffer) => others.has(buffer)));
  const staysNarrow = ([, type]: [string, Type], k: number): boolean =>
    holdsNarrowArray(isShared(k) ? type : wideForm(type, true));
  if (variables.some(staysNarrow)) return undefined;
  const narrow = variables.filter(([, type]) => wideForm(type, true) !== type);
  return { ...history, narrowGlobals: narrow.map(([name]) => name) };
}
