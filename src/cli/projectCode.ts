// What the command line needs only where there is a project. It loads on first use, as one chunk.
export { glob } from 'tinyglobby';
export { inListedOrder, isListed, openProject, setupIn, unappliedEntries } from '../setup/project/entries';
export { globsOf, isExclusion, matches, placeIn } from '../setup/project/matcher';
export { parseProject } from '../setup/project/parse';
