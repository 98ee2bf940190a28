export { type SavedStdEngine, stdEngine, type StdEngine, type StdEngineName } from './engine.js';
