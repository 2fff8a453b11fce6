/** Faults in the GX model. */
import { type Fault, fault } from "./fault.ts";

const COMBINER = "gx/gpu/pixel/combiner.ts";
const LIGHTING = "gx/gpu/geometry/lighting.ts";
const FORMATS = "gx/gpu/texture/formats.ts";

export const GX_HARDWARE_FAULTS: readonly Fault[] = [
  fault("gx/tev/weight-not-stretched", "The blend's weight stays 0 to 255", [
    COMBINER,
    "const share = weight(c[i] & 255);",
    "const share = c[i] & 255;",
  ]),
  fault("gx/tev/bias-signs", "The two biases are exchanged", [COMBINER, "[0, 128, -128]", "[0, -128, 128]"]),
  fault("gx/tev/always-clamped", "A stage clamps to 0..255 even when told not to", [
    COMBINER,
    "[-1024, 1023]",
    "[0, 255]",
  ]),
  fault("gx/tev/compare-inclusive", "The greater-than comparison passes on equality", [
    COMBINER,
    "difference > 0",
    "difference >= 0",
  ]),
  fault("gx/lighting/sum-not-clamped", "The light sum is not clamped before the material", [
    LIGHTING,
    "clamp(totals[4 * i + n], 0, 255)",
    "clamp(totals[4 * i + n], 0, 511)",
  ]),
  fault("gx/lighting/diffuse-signed", "A light behind the surface darkens it", [
    LIGHTING,
    "diffuse === CLAMPED_DIFFUSE && facing < 0",
    "false",
  ]),
  fault("gx/texture/decode-ia8", "The model reads IA8 with intensity first", [
    FORMATS,
    "grey(value & 255, value >> 8)",
    "grey(value >> 8, value & 255)",
  ]),
  fault(
    "gx/texture/decode-cmpr-thirds",
    "The model blends CMPR colours by thirds, as a PC does, in place of eighths",
    [FORMATS, "choice === 2 ? 3 : 5, 3)", "choice === 2 ? 85 : 171, 8)"],
  ),
  fault("gx/texture/decode-i4-nibbles", "The model reads the low nibble first", [
    FORMATS,
    "n & 1 ? 0 : 4",
    "n & 1 ? 4 : 0",
  ]),
  fault("gx/depth/always-updated", "The model writes depth with updates off", [
    "gx/gpu/pixel/tests.ts",
    "if (update) stored",
    "stored",
  ]),
];
