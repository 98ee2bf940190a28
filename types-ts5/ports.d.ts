// TypeScript has the types of WebGPU from version 6, where this package of them conflicts.
/// <reference types="@webgpu/types" />
export * from '../dist/ports/index.js';
