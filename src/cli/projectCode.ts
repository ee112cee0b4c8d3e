// What the command line needs only where there is a project. It loads on first use, as one chunk.
export { glob } from 'tinyglobby';
export { unappliedEntries } from '../setup/project/entries';
export { refuseToReplace } from '../setup/project/inputs';
export { listSources } from '../setup/project/listing';
export { projectFor } from '../setup/project/lookup';
export { globsOf, matches } from '../setup/project/matcher';
export { openProject } from '../setup/project/open';
export { Speller } from '../setup/project/spelling';
