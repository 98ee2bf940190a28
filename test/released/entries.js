/** The file of each entry point under dist/, without its ending, from the `exports` of a manifest. */
export const entriesOf = (exports) =>
  Object.fromEntries(
    Object.entries(exports)
      .filter(([, target]) => target.default)
      .map(([path, target]) => [path.slice(2) || 'root', target.default.slice(7, -3)]),
  );
