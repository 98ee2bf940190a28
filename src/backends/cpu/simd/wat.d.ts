declare module '*.wat' {
  const bytes: readonly number[];
  export default bytes;
}
