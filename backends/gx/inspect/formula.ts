/** A TEV stage as a formula, such as `prev = ras * tex`. */
import { type CombinerRegister, TEV_ALPHA, TEV_COLOR, TEV_KONST } from "../registers/tev.ts";

const SOURCES = ["prev", "reg0", "reg1", "reg2", "tex", "ras"];
const COMPARED = [".r", ".gr", ".bgr", ""];

/** One formula where colour and alpha do the same, and otherwise one for each. */
export function stageFormula(registers: Uint32Array, stage: number): string {
  const konst = TEV_KONST[stage].readText(registers);
  const konstName = (choice: string): string => choice.toLowerCase().replace("_", ".");
  const colorInputs = [
    ...SOURCES.flatMap((name) => [name, `${name}.a`]),
    "1",
    "1/2",
    konstName(konst.colour),
    "0",
  ];
  const alphaInputs = [...SOURCES, konstName(konst.alpha), "0"];
  const [colorOutput, color] = half(registers, TEV_COLOR[stage], colorInputs);
  const [alphaOutput, alpha] = half(registers, TEV_ALPHA[stage], alphaInputs);
  if (colorOutput === alphaOutput && color === alpha.replace(/(k\d)\.a/g, "$1")) {
    return `${colorOutput} = ${color}`;
  }
  return `${colorOutput}.rgb = ${color}; ${alphaOutput}.a = ${alpha}`;
}

function half(
  registers: Uint32Array,
  register: CombinerRegister,
  inputs: string[],
): [output: string, formula: string] {
  const { inputA, inputB, inputC, inputD, bias, subtract, scale, clamp, output } = register.read(registers);
  const [a, b, c, d] = [inputA, inputB, inputC, inputD].map((input) => inputs[input]);
  let formula: string;
  if (register.text(registers, "bias") === "COMPARE") {
    formula = sum(
      d,
      "+",
      `(${a}${COMPARED[scale]} ${subtract ? "==" : ">"} ${b}${COMPARED[scale]} ? ${c} : 0)`,
    );
  } else {
    formula = sum(d, subtract ? "-" : "+", blend(a, b, c));
    if (bias) formula = sum(formula, bias === 1 ? "+" : "-", "1/2");
    if (scale) formula = `(${formula}) * ${register.text(registers, "scale")}`;
  }
  return [SOURCES[output], clamp ? formula : `${formula} (unclamped)`];
}

function sum(first: string, sign: "+" | "-", second: string): string {
  if (second === "0") return first;
  return first === "0" && sign === "+" ? second : `${first} ${sign} ${second}`;
}

function blend(a: string, b: string, c: string): string {
  if (c === "0" || a === b) return a;
  if (c === "1") return b;
  if (a === "0") return b === "1" ? c : [b, c].sort().join(" * ");
  return b === "0" ? `${a} * (1 - ${c})` : `mix(${a}, ${b}, ${c})`;
}
