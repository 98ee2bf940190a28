declare module '*.wgsl' {
  const shader: import('./link.js').Shader;
  export default shader;
}
