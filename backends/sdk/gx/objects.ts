/**
 * Texture, palette and light objects. They live in the driver's memory, where it may copy or clear them,
 * as one double for each number of the GX library's own object.
 */
import { GxLightObj, GxTexObj, GxTlutObj } from "../../gx/library/mod.ts";

/** An object's fields. */
export type Fields = Record<string, number | number[]>;

/** One of libogc's structures. */
export interface ObjectType {
  cName: string;
  fresh(): Fields;
}

const fieldsOf = (object: object): Fields => ({ ...object });

/** By the name of the parameter that takes them. A texture has two fields that only its getters read. */
export const OBJECT_TYPES: Readonly<Record<string, ObjectType>> = {
  light: { cName: "GXLightObj", fresh: () => fieldsOf(new GxLightObj()) },
  texture: { cName: "GXTexObj", fresh: () => ({ ...new GxTexObj(), mipmap: 0, userData: 0 }) },
  palette: { cName: "GXTlutObj", fresh: () => fieldsOf(new GxTlutObj()) },
};

/** The C declaration. */
export function declareObject({ cName, fresh }: ObjectType): string {
  const members = Object.entries(fresh()).map(([name, value]) =>
    Array.isArray(value) ? `${name}[${value.length}]` : name
  );
  return `typedef struct { double ${members.join(", ")}; } ${cName};\n`;
}

/** Reads an object that starts at `offset`. */
export function decodeObject(type: ObjectType, view: DataView, offset: number): Fields {
  const next = (): number => view.getFloat64((offset += 8) - 8);
  const object = type.fresh();
  for (const [name, value] of Object.entries(object)) {
    object[name] = Array.isArray(value) ? value.map(next) : next();
  }
  return object;
}

/** The object as the driver stores it. */
export function encodeObject(object: Fields): Uint8Array {
  const numbers = Object.values(object).flat();
  const view = new DataView(new ArrayBuffer(8 * numbers.length));
  numbers.forEach((value, i) => view.setFloat64(8 * i, value));
  return new Uint8Array(view.buffer);
}
