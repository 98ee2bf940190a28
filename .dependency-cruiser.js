// Imports in src/ point down: from entry points to features, and on down the layers.
// Whatever is in neither list is an entry point.
const FEATURES = [
  'noise',
  'scatter',
  'reservoir',
  'elements',
  'resample',
  'skin',
  'states',
  'selfTest',
];
const LAYERS = ['generators', 'backends', 'catalogue', 'engines', 'core'];

export default {
  forbidden: [
    ...LAYERS.map((layer, i) => ({
      name: `${layer}-imports-upward`,
      severity: 'error',
      from: { path: `^src/${layer}/` },
      to: { path: '^src/', pathNot: `^src/(${LAYERS.slice(i).join('|')})/` },
    })),
    // The self-test plays a user, so it alone may call wgsl().
    ...FEATURES.map((feature) => ({
      name: `${feature}-imports-upward`,
      severity: 'error',
      from: { path: `^src/${feature}/` },
      to: {
        path: '^src/',
        pathNot: `^src/(${[...FEATURES, ...LAYERS, ...(feature === 'selfTest' ? ['wgsl'] : [])].join('|')})/`,
      },
    })),
    // A framework is an optional peer, so only its own entry point may lead to it.
    ...['three', 'typegpu'].map((framework) => ({
      name: `${framework}-outside-its-entry`,
      severity: 'error',
      from: { path: '^src/', pathNot: `^src/${framework}/` },
      to: { path: `(^src/|node_modules/(@|@types/)?)${framework}/` },
    })),
    { name: 'cycle', severity: 'error', from: {}, to: { circular: true } },
    // An import that is not followed could hide either of those.
    { name: 'unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    doNotFollow: { path: 'node_modules|^shaders/' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};
