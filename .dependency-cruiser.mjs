// The layers of docs/architecture.md. Imports of types and dynamic imports count like any other.

/** Each may import those before it. The metrics come early, since a setup's limits derive from them. */
const LAYERS = ['common', 'compute', 'analysis/metrics', 'formats', 'setup', 'analysis', 'report', 'charts'];
const FRONT_ENDS = ['src/editor/', 'src/extension', 'src/cli/', 'webview/'];
const BETWEEN_HOST_AND_PANEL = ['src/protocol', 'src/stored'];

/** The files that may use `vscode`. All others in `src/editor` decide, and run in plain Node. */
const VSCODE_ADAPTERS = [
  'src/extension',
  'src/editor/core',
  'src/editor/commands/(blockCommands|commands|manual|pickFiles|samples|targets)',
  'src/editor/diagnostics/diagnostics',
  'src/editor/host/vscode\\w+',
  'src/editor/hover/provider',
  'src/editor/panel/(editors|page|panelManager|vscodePanel)',
  'src/editor/setup/(projectFiles|renameParticipant)',
  'src/editor/testing/vscode\\w+',
  'src/editor/sources/(documentBytes|documents|git|workspaceDisk|workspaceFiles)',
].map((path) => `${path}\\.ts$`);

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });
const anyOf = (paths) => `^(${paths.join('|')})`;

export default {
  forbidden: [
    forbid('no-circle', {}, { circular: true }),
    ...LAYERS.map((layer, k) =>
      forbid(
        `${layer}-imports-upwards`,
        { path: `^src/${layer}/` },
        {
          path: anyOf([
            ...LAYERS.slice(k + 1).map((above) => `src/${above}/`),
            ...BETWEEN_HOST_AND_PANEL,
            ...FRONT_ENDS,
          ]),
          pathNot: anyOf(LAYERS.slice(0, k + 1).map((below) => `src/${below}/`)),
        },
      ),
    ),
    forbid('protocol-imports-a-front-end', { path: anyOf(BETWEEN_HOST_AND_PANEL) }, { path: anyOf(FRONT_ENDS) }),
    forbid('editor-imports-another-front-end', { path: '^src/(editor/|extension)' }, { path: '^(src/cli|webview)/' }),
    forbid('cli-imports-another-front-end', { path: '^src/cli/' }, { path: '^(src/editor|webview)/' }),
    forbid('panel-imports-another-front-end', { path: '^webview/' }, { path: '^src/(editor|cli)/' }),
    forbid(
      'vscode-outside-adapters',
      { pathNot: anyOf(VSCODE_ADAPTERS) },
      { path: `^vscode$|/@types/vscode/|${anyOf(VSCODE_ADAPTERS)}` },
    ),
    forbid('model-imports-the-dom', { path: '^webview/model/' }, { pathNot: '^(src|webview/model)/' }),
    forbid(
      'node-outside-cli',
      { pathNot: '^src/(cli/|editor/panel/search(Worker|Threads))' },
      { dependencyTypes: ['core'], dependencyTypesNot: ['type-only'] },
    ),
    forbid('toolkit-outside-controls', { pathNot: '^webview/controls' }, { path: 'webview-ui-toolkit' }),
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
