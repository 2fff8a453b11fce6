/** The numbers by which a program knows the objects of the system. */

/** What a function returns in place of a handle when it fails. */
export const NULLHANDLE = 0;

/** Far from the small numbers that a program might pass by mistake. */
const FIRST_HANDLE = 0x10000;

/** One table for every kind of object, so that a handle of the wrong kind, or a stale one, finds nothing. */
export class Handles {
  #objects = new Map<number, object>();
  #handles = new Map<object, number>();
  #next = FIRST_HANDLE;

  /** The object's handle, given out on first use. */
  of(object: object | undefined): number {
    if (!object) return NULLHANDLE;
    let handle = this.#handles.get(object);
    if (handle === undefined) {
      handle = this.#next++;
      this.#handles.set(object, handle);
      this.#objects.set(handle, object);
    }
    return handle;
  }

  /** The object behind a handle, if it is alive and of that kind. */
  find<T>(handle: number, kind: abstract new (...args: never[]) => T): T | undefined {
    const object = this.#objects.get(handle);
    return object instanceof kind ? object : undefined;
  }

  /** Makes the object's handle stale for good. Asking for its handle again gives a new one. */
  revoke(object: object): void {
    this.#objects.delete(this.of(object));
    this.#handles.delete(object);
  }
}
