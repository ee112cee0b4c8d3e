// Where files are after a rename.
import { type Setup, portFilesText } from '../../setup/setup';
import { baseName, pathOf } from './sources';

/** A file or a folder, by its URIs. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

/** From a URI before the moves to that after them. */
export type Mover = (uri: string) => string;

export const moverOf =
  (moves: readonly Move[]): Mover =>
  (uri) => {
    const move = moves.find(({ from }) => uri === from || uri.startsWith(`${from}/`));
    return move ? move.to + uri.slice(move.from.length) : uri;
  };

/** Files are held as whole URIs, which no other text resembles. So this serves any plain data, and members to come. */
export const withMovedUris = <T extends object>(data: T, move: Mover): T =>
  JSON.parse(JSON.stringify(data), (_, value: unknown) => (typeof value === 'string' ? move(value) : value)) as T;

export function movedSetup(setup: Setup, move: Mover): Setup {
  const moved = withMovedUris(setup, move);
  const { efficiency } = moved;
  if (!efficiency || JSON.stringify(efficiency) === JSON.stringify(setup.efficiency)) return moved;
  const nameOf = (uri: string): string => baseName({ path: pathOf(uri) });
  const text = efficiency.file ? nameOf(efficiency.file) : portFilesText(efficiency.portFiles, nameOf);
  return { ...moved, efficiency: { ...efficiency, text } };
}
