export { wordToFloat as bitsToFloat } from "../../common/bit_fields.ts";
