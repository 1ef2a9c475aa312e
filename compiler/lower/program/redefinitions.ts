/**
 * A script may call a function, define it anew, and call it again. Dispatch is static and sees every method at once,
 * so the earlier statements get copies, under other names, of the function as it then was and of those that call it.
 */
import { fail } from "../../diagnostics/fail.ts";
import { textOf } from "../../diagnostics/source.ts";
import { type Node, walk } from "../../syntax/tree.ts";
import { arityOf, readParameter } from "../definitions/signature.ts";
import { type Classified, type MethodItem, simpleAssignment } from "./classify.ts";

/** A stretch of statements, and the functions that differ there from what they are at the end. */
export interface Snapshot {
  readonly statements: readonly Classified[];
  readonly renames: ReadonlyMap<string, string>;
  readonly methods: readonly MethodItem[];
}

interface Stretch {
  readonly statements: Classified[];
  /** The names that the statements mention, directly or through functions. */
  readonly reached: Set<string>;
  /** The methods of those names when the stretch ended. */
  methods?: MethodItem[];
}

function mentionsOf(root: Node): Set<string> {
  const names = new Set<string>();
  walk(root, (node) => node.kind !== "name" || names.add(node.name));
  return names;
}

/** `g = x -> f(x)` and `fs = [f, g]` call nothing yet. */
function onlyNamesFunctions(value: Node | undefined): boolean {
  if (value?.kind === "vector" || value?.kind === "tuple") return value.items.every(onlyNamesFunctions);
  return value?.kind === "function" || value?.kind === "name";
}

/** Equal for two methods of which the later replaces the earlier. */
function dispatchKey({ signature }: MethodItem): string {
  const written = (node?: Node): string => (node ? textOf(node.span).replace(/\s/g, "") : "Any");
  const parameters = signature.parameters.map(readParameter).map((p) => [written(p.type), p.rest, !p.default]);
  return JSON.stringify([written(signature.callee?.type), parameters, signature.typeParameters.map(written)]);
}

function aritiesOverlap(a: MethodItem, b: MethodItem): boolean {
  const [first, second] = [arityOf(a.signature), arityOf(b.signature)];
  return first.least <= second.most && second.least <= first.most;
}

class History {
  private readonly methods = new Map<string, Map<string, MethodItem>>();
  private readonly mentions = new Map<MethodItem, Set<string>>();
  private readonly ended: Stretch[] = [];
  /** For each function, how many stretches had ended when its meaning last changed. */
  private readonly changes = new Map<string, number>();
  private current: Stretch = { statements: [], reached: new Set() };

  constructor(private readonly canCopy: (name: string) => boolean) {}

  private methodsOf(name: string): MethodItem[] {
    return [...(this.methods.get(name)?.values() ?? [])];
  }

  private mentionsOf(method: MethodItem): Set<string> {
    const names = this.mentions.get(method) ?? mentionsOf(method.node);
    this.mentions.set(method, names);
    return names;
  }

  addStatement(item: Classified): void {
    if (onlyNamesFunctions(simpleAssignment(item.node)?.value)) return;
    const { statements, reached } = this.current;
    statements.push(item);
    const pending = mentionsOf(item.node);
    for (const name of pending) {
      if (reached.has(name)) continue;
      reached.add(name);
      for (const method of this.methodsOf(name)) for (const other of this.mentionsOf(method)) pending.add(other);
    }
  }

  addMethod(item: MethodItem): void {
    const { name } = item.signature;
    const key = dispatchKey(item);
    const table = this.methods.get(name) ?? new Map<string, MethodItem>();
    const replaced = table.get(key);
    const isReached = this.current.reached.has(name);
    if (!this.canCopy(name)) {
      if (isReached && replaced && textOf(replaced.node.span) !== textOf(item.node.span)) {
        const notes = [{ message: "the earlier method is here", span: replaced.node.span }];
        fail("method-replaced", item.node.span, [name], { notes });
      }
    } else if ((isReached || this.ended.length > 0) && this.methodsOf(name).some((old) => aritiesOverlap(old, item))) {
      if (isReached) this.endStretch();
      this.changes.set(name, this.ended.length);
    }
    table.delete(key);
    this.methods.set(name, table.set(key, item));
  }

  private endStretch(): void {
    this.current.methods = [...this.current.reached].filter(this.canCopy).flatMap((name) => this.methodsOf(name));
    this.ended.push(this.current);
    this.current = { statements: [], reached: new Set() };
  }

  snapshots(): Snapshot[] {
    return this.ended.map(({ statements, methods = [] }, k) => {
      const callers = new Map<string, string[]>();
      for (const method of methods) {
        const { name } = method.signature;
        for (const callee of this.mentionsOf(method)) if (!callers.get(callee)?.push(name)) callers.set(callee, [name]);
      }
      const names = methods.map(({ signature }) => signature.name);
      const stale = new Set(names.filter((name) => (this.changes.get(name) ?? 0) > k));
      for (const name of stale) for (const caller of callers.get(name) ?? []) stale.add(caller);
      const renames = new Map([...stale].map((name) => [name, `${name}#${k + 1}`]));
      return { statements, renames, methods: methods.filter(({ signature }) => stale.has(signature.name)) };
    });
  }
}

/** `canCopy` is false for a type and for a library function, whose other methods a copy would lack. */
export function earlierSnapshots(items: readonly Classified[], canCopy: (name: string) => boolean): Snapshot[] {
  const history = new History(canCopy);
  const lastMethod = items.findLastIndex(({ role }) => role === "method");
  for (const item of items.slice(0, lastMethod + 1)) {
    if (item.role === "statement") history.addStatement(item);
    else if (item.role === "method" && item.body) history.addMethod(item);
  }
  return history.snapshots();
}
