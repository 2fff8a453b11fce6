/** A stream's draws in words. */
import type { DescribedDraw, GxStream } from "../../stream.ts";
import { type DecodedDraw, visitDraws } from "./draws.ts";
import { FactList } from "./fact_list.ts";
import { addGeometryFacts } from "./geometry_facts.ts";
import { addPixelFacts } from "./pixel_facts.ts";

export function summarize({ primitive, vertexCount }: DecodedDraw): string {
  return `${primitive}, ${vertexCount} ${vertexCount === 1 ? "vertex" : "vertices"}`;
}

export function describe(stream: GxStream): DescribedDraw[] {
  const described: DescribedDraw[] = [];
  visitDraws(stream, (draw) => {
    const list = new FactList(draw);
    addGeometryFacts(list);
    addPixelFacts(list);
    described.push({ offset: draw.offset, summary: summarize(draw), facts: list.facts });
  });
  return described;
}
