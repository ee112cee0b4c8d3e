import { findOnPath, run } from './run.mjs';

/** Installs packages of the system, if it is Debian or like it and we are root. Returns whether it could try. */
export function installDebianPackages(names) {
  const apt = findOnPath('apt-get');
  if (!apt || process.getuid?.() !== 0) return false;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run(apt, ['update'], { env });
  run(apt, ['install', '-y', '--no-install-recommends', ...names], { env });
  return true;
}
