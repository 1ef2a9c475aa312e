import type { Diagnostic } from "./diagnostics/index.ts";
import { libraryFor } from "./infer/dispatch/library.ts";
import { Namespace } from "./infer/dispatch/namespace.ts";
import { globalFact, globalProperty } from "./infer/evaluate/variables.ts";
import { membersOf, NEVER } from "./infer/types/types.ts";
import type { HostOptions } from "./options.ts";
import { type Built, build, noHistory, sourceOf } from "./pipeline.ts";

/** Compiles each input as a program of its own, with all the definitions so far. Variables live on in a store. */
export class Session {
  private history = noHistory();
  private readonly warned = new Set<string>();

  constructor(private readonly options: HostOptions) {}

  get isNew(): boolean {
    return this.history.programs.length === 0;
  }

  build(text: string, store?: object): Built {
    const { programs, identities } = this.history;
    const facts = this.history.facts.renewed();
    // The store tells which of the types that a variable could have been given it holds now.
    for (const name of store ? this.namespace().globals.keys() : []) {
      const key = (store as Record<string, unknown>)[globalProperty(name)];
      facts.reset(
        globalFact(name),
        membersOf(facts.contents(globalFact(name))).find((type) => type.key === key) ?? NEVER,
      );
    }
    const built = build(sourceOf(text, this.options), "session", this.options, {
      history: { programs, identities, facts },
    });
    this.history = { programs: [...programs, built.program], identities, facts: built.facts };
    return { ...built, warnings: built.warnings.filter((warning) => this.isNews(warning)) };
  }

  /** Each input compiles the earlier ones' functions again. The dialect is the session's, so once is enough for it. */
  private isNews({ code, message, sourceLine }: Diagnostic): boolean {
    const key = code === "dialect-unchosen" ? code : `${message}\n${sourceLine}`;
    return this.warned.size < this.warned.add(key).size;
  }

  private namespace(): Namespace {
    return new Namespace(libraryFor(this.options.int64), this.history.identities, this.history.programs);
  }

  names(): string[] {
    return this.namespace().ownNames();
  }

  help(name: string): string | undefined {
    const namespace = this.namespace();
    return namespace.doc(name) ?? namespace.library.doc(name);
  }
}
