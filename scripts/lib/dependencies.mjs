import { existsSync, readFileSync } from 'node:fs';
import { fromRoot, npm } from './run.mjs';

const versionAt = (folder) => {
  const file = fromRoot(folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).version : undefined;
};

/** Installs the locked dependencies unless they are all there. Nothing needs an install script. */
export function ensureDependencies() {
  const { packages } = JSON.parse(readFileSync(fromRoot('package-lock.json'), 'utf8'));
  const required = Object.entries(packages).filter(([folder, { optional }]) => folder !== '' && !optional);
  if (required.every(([folder, { version }]) => versionAt(folder) === version)) return;
  // Standard output stays clean, because `npm pack` prints the name of its archive there.
  npm(['ci', '--include=dev', '--ignore-scripts'], { stdio: ['ignore', 2, 2] });
}
