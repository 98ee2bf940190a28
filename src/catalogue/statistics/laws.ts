// Every function here gives the law of the distribution of its name, from that one's parameters.
export * from './closedForms.js';
export * from './counts.js';
export * from './gammaFamily.js';
export * from './normalFamily.js';
export * from './tables.js';
export { discrete as cpuAliasTable } from './tables.js';
