/** Base64, through the methods that Uint8Array has built in. */
import { InputError } from "./input_error.ts";

/** The bytes as base64 text. */
export function encodeBase64(bytes: Uint8Array): string {
  return bytes.toBase64();
}

/** The bytes that base64 text stands for. White space is ignored. */
export function decodeBase64(text: string): Uint8Array {
  try {
    return Uint8Array.fromBase64(text);
  } catch {
    throw new InputError("expected base64, found other text");
  }
}
