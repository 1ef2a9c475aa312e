import type { NodePath } from "@babel/traverse";
import type { Node } from "@babel/types";
import type { MagicString } from "magic-string";

/** Takes items out of comma-separated lists: specifiers, declarators, properties. A statement goes with its last. */
export function removeItems(editor: MagicString, items: NodePath[]): void {
  const removed = new Set<Node>(items.map(({ node }) => node));
  const outer = items.filter((item) => !item.findParent(({ node }) => removed.has(node)));
  const lists = new Map(outer.map(({ parent, container }) => [parent, container as Node[]]));
  for (const [owner, list] of lists) {
    const lastKept = list.findLastIndex((item) => !removed.has(item));
    // A `;` stays in its place: in code without semicolons, the statements before and after it could otherwise join.
    if (lastKept < 0) editor.overwrite(Number(owner.start), Number(owner.end), ";");
    else {
      for (const [k, item] of list.slice(0, lastKept).entries()) {
        if (removed.has(item)) editor.remove(Number(item.start), Number(list[k + 1].start));
      }
      editor.remove(Number(list[lastKept].end), Number(list[list.length - 1].end));
    }
  }
}
