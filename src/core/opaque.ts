/**
 * The base of every object with private fields that users get and that is not frozen.
 *
 * Private fields cannot be read through a proxy, and Vue's `ref` and `reactive` put one around any
 * object that is neither frozen nor has a string tag of its own, as the platform's objects have.
 */
export class Opaque {
  /** @internal */
  get [Symbol.toStringTag](): string {
    return 'Opaque';
  }
}
