import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const VSCODE = '^vscode$';
const NODE = '^node:';
const TOOLKIT = '^@vscode/webview-ui-toolkit';
const folders = (...names) => `(^|/)(${names.join('|')})/`;

/** Data flows bytes → formats → compute → report → a front end; these rules keep imports running the other way. */
const mayNotImport = (files, ...patterns) => ({
  files,
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: patterns.map((regex) => ({ regex, message: 'See the layers in docs/architecture.md.' })) },
    ],
  },
});

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test', 'test/fixtures'] },
  js.configs.recommended,
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
  { files: ['**/*.{mjs,cjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      // The only enum names byte values, and exists to be compared with bytes.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/cli/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'setImmediate'] },
  },
  mayNotImport(['src/compute/**'], VSCODE, NODE, folders('formats', 'report', 'editor', 'cli', 'webview')),
  mayNotImport(['src/formats/**'], VSCODE, NODE, folders('report', 'editor', 'cli', 'webview')),
  mayNotImport(['src/report/**', 'src/protocol.ts'], VSCODE, NODE, folders('editor', 'cli', 'webview')),
  mayNotImport(['src/editor/**', 'src/extension.ts'], NODE, folders('cli', 'webview')),
  mayNotImport(['src/cli/**'], VSCODE, folders('editor', 'webview')),
  mayNotImport(['webview/**'], VSCODE, NODE, TOOLKIT, folders('editor', 'cli')),
  mayNotImport(['webview/controls.ts'], VSCODE, NODE, folders('editor', 'cli')),
);
