import { createHash } from 'node:crypto';

/**
 * A typed array's kind, its first values for a reader, and a hash of all its bits. An object, such as
 * a sample of structs, gives that of each member.
 */
export function digest(values) {
  if (!ArrayBuffer.isView(values)) {
    const members = Object.entries(values).map(([key, member]) => `${key}: ${digest(member)}`);
    return `{ ${members.join(', ')} }`;
  }
  const hash = createHash('sha256').update(values).digest('hex').slice(0, 16);
  return `${values.constructor.name} ${values.slice(0, 2).join(' ')} ... ${hash}`;
}
