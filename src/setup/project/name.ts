export const PROJECT_FILE = 'antcorr.json';

/** A path as a project names it: from its folder, or in full on another drive. Both start with a slash. */
export function relativeName(folder: string, file: string): string {
  const [from, to] = [folder, file].map((path) => path.split('/').filter(Boolean));
  const driveOf = ([first = '']: string[]): string => (/^[a-z]:$/i.test(first) ? first.toLowerCase() : '');
  if (driveOf(from) !== driveOf(to)) return driveOf(to) ? to.join('/') : file;
  const shared = from.findIndex((step, k) => step !== to[k] && !(k === 0 && driveOf(from)));
  return (shared < 0 ? to.slice(from.length) : [...from.slice(shared).fill('..'), ...to.slice(shared)]).join('/');
}
