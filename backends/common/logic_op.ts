/** The sixteen logic operations, which OpenGL and GX number alike. */

/** The operation's low four bits are its truth table: GL_CLEAR and GX_LO_CLEAR end in 0, the SETs in 15. */
export function logicOp(operation: number, source: number, destination: number): number {
  let result = 0;
  if (operation & 0b0001) result |= source & destination;
  if (operation & 0b0010) result |= source & ~destination;
  if (operation & 0b0100) result |= ~source & destination;
  if (operation & 0b1000) result |= ~source & ~destination;
  return result;
}
