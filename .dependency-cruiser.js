const forbid = (name, from, to) => ({ name, severity: 'error', from: { path: from }, to });

/** Imports point one way: electron, cli, library -> service -> data -> core. */
export default {
  forbidden: [
    forbid('core-stands-alone', '^core/', { path: '^(data|service|cli|electron|library|renderer)/' }),
    forbid('core-has-no-node', '^core/', { dependencyTypes: ['core'] }),
    forbid('data-is-below-service', '^data/', { path: '^(service|cli|electron|library|renderer)/' }),
    forbid('service-is-below-its-hosts', '^service/', { path: '^(cli|electron|library|renderer)/' }),
    forbid('cli-knows-no-other-host', '^cli/', { path: '^(electron|library|renderer)/' }),
    forbid('electron-knows-no-other-host', '^electron/', { path: '^(cli|library|renderer)/' }),
    forbid('library-knows-no-other-host', '^library/', { path: '^(cli|electron|renderer)/' }),
    forbid('renderer-knows-no-host', '^renderer/', { path: '^(data|cli|electron|library)/' }),
    forbid('renderer-takes-only-types', '^renderer/', { path: '^(core|service)/', dependencyTypesNot: ['type-only'] }),
    forbid('renderer-has-no-node', '^renderer/', { dependencyTypes: ['core'] }),
    forbid('no-cycles', '.', { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default', 'types'] },
  },
};
