/** Every described register, found by its index. */
import * as bp from "./bp.ts";
import * as cp from "./cp.ts";
import { Register } from "./register.ts";
import * as tev from "./tev.ts";
import * as xf from "./xf.ts";

const ALL = [bp, cp, tev, xf].flatMap((unit) => Object.values<unknown>(unit).flat(2))
  .filter((item) => item instanceof Register);

/** The groups of fields that each hardware register holds. */
export const REGISTERS: ReadonlyMap<number, Register[]> = Map.groupBy(ALL, ({ index }) => index);
