/** The operator grammar, from the loosest binding to the tightest. */
import { isNumber, parsePostfix } from "./atoms.ts";
import { parseArguments } from "./brackets.ts";
import { Cursor } from "./cursor.ts";
import type { Token } from "./lexer.ts";
import { isUnsigned, numberLiteral } from "./numbers.ts";
import { ASSIGNMENTS, INFIX, PREFIX, Precedence } from "./operators.ts";
import { callNode, type Node, signatureCore } from "./tree.ts";

/** A longer run of left-associative operators becomes a `chain`. */
const LINK_LENGTH = 32;

const RIGHT_ASSOCIATIVE: ReadonlySet<number> = new Set([Precedence.arrow, Precedence.pipeLeft]);

function isSignature(target: Node): boolean {
  const core = signatureCore(target);
  return core.kind === "call" && !core.dotted && core.callee.kind !== "library";
}

export class Parser extends Cursor {
  statement(): Node {
    this.descend();
    const { start } = this.peek();
    let left = this.splatted();
    if (this.sees(",")) {
      const items = [left];
      while (this.accept(",") && !this.sees("=")) {
        this.skipNewlines();
        items.push(this.splatted());
      }
      left = { kind: "tuple", items, span: this.from(start) };
    }
    return this.ascend(this.assignment(left, start, true));
  }

  expression(): Node {
    this.descend();
    const { start } = this.peek();
    return this.ascend(this.assignment(this.splatted(), start, false));
  }

  operand(): Node {
    return this.splatted();
  }

  postfix(): Node {
    this.descend();
    return this.ascend(parsePostfix(this));
  }

  whereClauses(inner: Node, start: number): Node {
    let body = inner;
    while (this.accept("where")) {
      this.skipNewlines();
      const parameters = this.sees("{") ? parseArguments(this).args : [this.typeParameter()];
      body = { kind: "where", body, parameters, span: this.from(start) };
    }
    return body;
  }

  private typeParameter(): Node {
    const { start } = this.peek();
    let node = this.postfix();
    while (this.sees("<:") || this.sees(">:")) node = this.applyInfix(node, start, () => this.postfix());
    return node;
  }

  private operatorName(token: Token, name = token.text): Node {
    return { kind: "name", name, span: this.spanOf(token) };
  }

  /** Takes an operator that needs something after it, which may be on the next line. */
  private takeOperator(): Token {
    const token = this.next();
    this.skipNewlines();
    return token;
  }

  private applyInfix(left: Node, start: number, parseRight: () => Node): Node {
    const operator = this.takeOperator();
    this.descend();
    const right = this.ascend(parseRight());
    return callNode(this.from(start), this.operatorName(operator), [left, right], operator.dotted);
  }

  private assignment(target: Node, start: number, commas: boolean): Node {
    if (!ASSIGNMENTS.has(this.peek().text)) return target;
    const token = this.takeOperator();
    const value = commas ? this.statement() : this.expression();
    if (token.text === "=" && !token.dotted && isSignature(target)) {
      return { kind: "function", signature: target, body: value, span: this.from(start) };
    }
    const operator = token.text === "=" ? undefined : this.operatorName(token, token.text.slice(0, -1));
    return { kind: "assign", target, operator, value, dotted: token.dotted, span: this.from(start) };
  }

  private splatted(): Node {
    const { start } = this.peek();
    const value = this.pair();
    return this.accept("...") ? { kind: "splat", value, span: this.from(start) } : value;
  }

  private pair(): Node {
    const { start } = this.peek();
    const left = this.conditional();
    return this.peek().text === "=>" ? this.applyInfix(left, start, () => this.pair()) : left;
  }

  private conditional(): Node {
    const { start } = this.peek();
    let last = this.infix(Precedence.arrow);
    if (!this.sees("?")) return last;
    const branches: { test: Node; body: Node }[] = [];
    while (this.sees("?")) {
      this.takeOperator();
      branches.push({ test: last, body: this.within({ ...this.mode, ranges: false }, () => this.expression()) });
      this.skipNewlines();
      this.expect(":", "the `:` of `? :`");
      this.skipNewlines();
      const lastStart = this.peek().start;
      last = this.infix(Precedence.arrow);
      if (this.peek().text === "=>") last = this.applyInfix(last, lastStart, () => this.pair());
      last = this.assignment(last, lastStart, false);
    }
    return { kind: "if", branches, otherwise: last, span: this.from(start) };
  }

  /** The precedence of the next token as an infix operator, or 0. */
  private nextLevel(): number {
    const token = this.peek();
    const level = INFIX.get(token.text) ?? 0;
    if (level === 0 || (token.text === ":" && !this.mode.ranges)) return 0;
    const mayBePrefix = PREFIX.has(token.text) || token.text === ":" || token.text === "$";
    return this.mode.spaces && mayBePrefix && token.spaced && !this.ahead(1).spaced ? 0 : level;
  }

  private infix(lowest: number): Node {
    this.descend();
    const { start } = this.peek();
    let left = this.whereClauses(this.juxtaposed(), start);
    for (let level = this.nextLevel(); level >= lowest; level = this.nextLevel()) {
      if (level === Precedence.or || level === Precedence.and) left = this.logical(left, start, level);
      else if (level === Precedence.comparison) left = this.comparison(left, start);
      else if (this.sees(":")) left = this.range(left, start);
      else if (RIGHT_ASSOCIATIVE.has(level)) left = this.applyInfix(left, start, () => this.infix(level));
      else left = this.leftAssociative(left, start, level);
    }
    return this.ascend(left);
  }

  private leftAssociative(first: Node, start: number, level: number): Node {
    const links: Node[] = [];
    let left = first;
    for (let count = 1; this.nextLevel() === level && !this.sees(":"); count++) {
      if (count % LINK_LENGTH === 0) {
        links.push(left);
        left = { kind: "carry", span: left.span };
      }
      const operator = this.takeOperator();
      const args = [left, this.infix(level + 1)];
      left = callNode(this.from(start), this.operatorName(operator), args, operator.dotted);
    }
    return links.length === 0 ? left : { kind: "chain", links: [...links, left], span: left.span };
  }

  private logical(first: Node, start: number, level: number): Node {
    const { dotted } = this.peek();
    const operands = [first];
    while (this.nextLevel() === level && this.peek().dotted === dotted) {
      this.takeOperator();
      operands.push(this.infix(level + 1));
    }
    return {
      kind: "logical",
      operator: level === Precedence.or ? "||" : "&&",
      operands,
      dotted,
      span: this.from(start),
    };
  }

  private comparison(first: Node, start: number): Node {
    const operands = [first];
    const operators: Node[] = [];
    let dotted = false;
    while (this.nextLevel() === Precedence.comparison) {
      const operator = this.takeOperator();
      dotted ||= operator.dotted;
      operators.push(this.operatorName(operator));
      operands.push(this.infix(Precedence.comparison + 1));
    }
    const span = this.from(start);
    if (operators.length === 1) return callNode(span, operators[0], operands, dotted);
    return { kind: "comparison", operands, operators, dotted, span };
  }

  private range(first: Node, start: number): Node {
    const callee: Node = { kind: "library", name: "colon", span: this.spanOf(this.peek()) };
    const args = [first];
    while (args.length < 3 && this.sees(":") && this.nextLevel() === Precedence.range) {
      this.takeOperator();
      if (this.isTerminator()) this.unexpected("the end of the range", "Write `a:end` to run to the last index.");
      args.push(this.infix(Precedence.range + 1));
    }
    return callNode(this.from(start), callee, args);
  }

  /** `2x`, `2(x + 1)`, `(a + b)c` and `x'y`. */
  private juxtaposed(): Node {
    const { start } = this.peek();
    const left = this.prefixed();
    const token = this.peek();
    if (token.spaced || token.dotted) return left;
    const isWord = token.kind === "name" && !INFIX.has(token.text) && token.text !== "where";
    const isRoot = token.text === "√" || token.text === "∛";
    const endsInNumber = isNumber(left) || (left.kind === "call" && left.args.length === 1 && isNumber(left.args[0]));
    const startsFactor =
      isWord || isRoot || (token.text === "(" && endsInNumber) || (token.text === "end" && this.mode.index);
    if (!startsFactor || (left.kind === "literal" && !isNumber(left)) || left.kind === "interpolation") return left;
    this.descend();
    const right = this.ascend(this.juxtaposed());
    return callNode(this.from(start), this.operatorName(token, "*"), [left, right]);
  }

  /** Whether the operator ahead applies to an operand, rather than being a value or the callee of `+(a, b)`. */
  private seesPrefix(): boolean {
    const { kind, text } = this.peek();
    if (kind !== "operator" || !(PREFIX.has(text) || text === "<:" || text === ">:" || text === "::")) return false;
    const after = this.ahead(1);
    if (after.kind === "eof" || this.isTerminator(after) || after.text === "=" || after.text === ".") return false;
    if (after.text !== "(" || after.spaced || text === "::") return true;
    return !after.listed && this.ahead(2).text !== ")" && this.afterBracket(after)?.text !== "::";
  }

  private prefixed(): Node {
    if (!this.seesPrefix()) return this.power();
    const operator = this.next();
    const { text, start, dotted } = operator;
    const isSign = (text === "-" || text === "+") && !dotted && this.peek().kind === "number";
    if (isSign && !isUnsigned(this.peek().text) && !["^", "'", "[", "::"].includes(this.ahead(1).text)) {
      return numberLiteral(this.next().text, this.from(start), text === "-");
    }
    if (text === "::") return { kind: "typed", type: this.annotation(), span: this.from(start) };
    if (text === "<:") return { kind: "below", upper: this.annotation(), span: this.from(start) };
    this.descend();
    const operand = this.ascend(this.prefixed());
    return callNode(this.from(start), this.operatorName(operator), [operand], dotted);
  }

  private annotation(): Node {
    const { start } = this.peek();
    return this.whereClauses(this.postfix(), start);
  }

  private power(): Node {
    const { start } = this.peek();
    let node = this.postfix();
    while (this.accept("::")) node = { kind: "typed", value: node, type: this.annotation(), span: this.from(start) };
    if (this.sees("->")) {
      this.takeOperator();
      const signature: Node = node.kind === "tuple" ? node : { kind: "tuple", items: [node], span: node.span };
      return { kind: "function", signature, body: this.expression(), span: this.from(start) };
    }
    return this.peek().text === "^" ? this.applyInfix(node, start, () => this.juxtaposed()) : node;
  }
}
