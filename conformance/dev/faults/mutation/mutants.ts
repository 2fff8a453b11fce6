/** Finds every mechanical change of an operator, a constant or a condition in a source file. */
import { parse } from "@babel/parser";
import { isTSType, type Node, VISITOR_KEYS } from "@babel/types";

/** A stretch of a file's text. */
export interface Span {
  start: number;
  end: number;
}

/** One small change to one file. */
export interface Mutant extends Span {
  file: string;
  line: number;
  /** Takes the place of the span. */
  replacement: string;
  /** The expression that has to be evaluated for the change to matter. */
  expression: Span;
  /** The file and the text of the line, with the change marked. It survives edits elsewhere in the file. */
  name: string;
}

const OPERATORS: Readonly<Record<string, string | undefined>> = {
  "+": "-",
  "-": "+",
  "*": "/",
  "/": "*",
  "%": "*",
  "+=": "-=",
  "-=": "+=",
  "*=": "/=",
  "/=": "*=",
  "<<": ">>",
  ">>": "<<",
  ">>>": "<<",
  "&": "|",
  "|": "&",
  "^": "|",
  "&=": "|=",
  "|=": "&=",
  "<": "<=",
  "<=": "<",
  ">": ">=",
  ">=": ">",
  "===": "!==",
  "!==": "===",
  "&&": "||",
  "||": "&&",
};

type Change = [target: Span, replacement: string];

/** In the order of the syntax tree. Types, and the templates that word messages, are left alone. */
export function mutantsOf(file: string, text: string): Mutant[] {
  const mutants: Mutant[] = [];
  const timesNamed = new Map<string, number>();
  const visit = (node: Node, parent: Node, key: string): void => {
    if (isTSType(node) || node.type === "TemplateLiteral" || key === "key") return;
    for (const [target, replacement] of changesOf(node, isCondition(parent, key), text)) {
      const plainName = `${file}: ${markedLine(text, target, replacement)}`;
      const count = (timesNamed.get(plainName) ?? 0) + 1;
      timesNamed.set(plainName, count);
      const name = count > 1 ? `${plainName} #${count}` : plainName;
      const line = node.loc!.start.line + text.slice(node.start!, target.start).split("\n").length - 1;
      mutants.push({ ...target, file, line, replacement, expression: spanOf(node), name });
    }
    for (const childKey of VISITOR_KEYS[node.type]) {
      for (const child of [Reflect.get(node, childKey)].flat()) if (child) visit(child, node, childKey);
    }
  };
  const root = parse(text, {
    sourceType: "module",
    plugins: ["typescript"],
    createParenthesizedExpressions: true,
  });
  visit(root.program, root, "program");
  return mutants;
}

/** The text with a mutant in it. */
export function mutate(text: string, { start, end, replacement }: Mutant): string {
  return text.slice(0, start) + replacement + text.slice(end);
}

function changesOf(node: Node, condition: boolean, text: string): Change[] {
  const change = valueChange(node, text);
  const changes = change ? [change] : [];
  // Negating `a === b` or `!a` is the change that has just been made to its operator.
  if (!condition || change && ["===", "!==", ""].includes(change[1])) return changes;
  return [...changes, [spanOf(node), `!(${text.slice(node.start!, node.end!)})`]];
}

function valueChange(node: Node, text: string): Change | undefined {
  switch (node.type) {
    case "BinaryExpression":
    case "LogicalExpression":
    case "AssignmentExpression": {
      const { operator, left, right } = node;
      const replacement = OPERATORS[operator];
      if (!replacement || operator.startsWith("+") && [left, right].some(isText)) return undefined;
      const start = text.indexOf(operator, left.end!);
      return [{ start, end: start + operator.length }, replacement];
    }
    case "UnaryExpression":
      return "!~-".includes(node.operator) ? [{ start: node.start!, end: node.start! + 1 }, ""] : undefined;
    case "NumericLiteral":
      return [spanOf(node), String(node.value + 1)];
    case "BooleanLiteral":
      return [spanOf(node), String(!node.value)];
  }
}

function isCondition(parent: Node, key: string): boolean {
  return key === "test" && (parent.type === "IfStatement" || parent.type === "ConditionalExpression");
}

function isText(node: Node): boolean {
  return node.type === "StringLiteral" || node.type === "TemplateLiteral";
}

function spanOf(node: Node): Span {
  return { start: node.start!, end: node.end! };
}

function markedLine(text: string, { start, end }: Span, replacement: string): string {
  const before = text.slice(text.lastIndexOf("\n", start) + 1, start);
  const after = text.slice(end).split("\n", 1)[0];
  const old = text.slice(start, end);
  const mark = replacement === `!(${old})` ? `«not ${old}»` : `«${old} → ${replacement}»`;
  return `${before}${mark}${after}`.trim().replace(/\s+/g, " ");
}
