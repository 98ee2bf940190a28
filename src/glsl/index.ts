export type { TableTexture } from './layout.js';
export { glsl, type GlslOptions, noiseGlsl } from './library.js';
export { tableTexture } from './tableTexture.js';
