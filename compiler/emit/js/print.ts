import { GENERATOR, type Generator, generate, type Options, type State } from "astring";
import type * as es from "estree";
import type { PureCall } from "./build.ts";

/**
 * Hears of each identifier and literal that has a `loc`. `original` is the very object in `loc.start`. The mapping
 * is reused, so copy what you keep.
 */
export interface MappingSink {
  addMapping(mapping: { generated: es.Position; original: es.Position; name?: string }): void;
}

function markIfPure(node: PureCall, state: State): void {
  if (node.pure) state.write("/* @__PURE__ */ ");
}

const generator: Generator = {
  ...GENERATOR,
  CallExpression(node, state) {
    markIfPure(node, state);
    GENERATOR.CallExpression.call(this, node, state);
  },
  NewExpression(node, state) {
    markIfPure(node, state);
    GENERATOR.NewExpression.call(this, node, state);
  },
  // Objects in generated code are small records, which read best on one line.
  ObjectExpression(node, state) {
    state.write("{");
    node.properties.forEach((property, k) => {
      state.write(k === 0 ? " " : ", ");
      if (property.type === "Property") this.Property(property, state);
      else this.SpreadElement(property, state);
    });
    state.write(node.properties.length > 0 ? " }" : "}");
  },
};

export function print(program: es.Program, sourceMap?: MappingSink): string {
  return generate(program, { generator, comments: true, sourceMap: sourceMap as Options["sourceMap"] });
}
