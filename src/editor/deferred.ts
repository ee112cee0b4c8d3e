// What the caches need only once there is something to read. It loads on first use, as part of `core.ts`.

export { studyOf } from '../analysis/applySetup';
export { AttachmentCache } from '../analysis/attachmentCache';
export { readInput, readJoined } from '../formats/read';
export { overviewOf } from '../report/sparkline';
export { isListed, missingSources, unappliedEntries } from '../setup/project/entries';
export { projectFor } from '../setup/project/lookup';
export { openProject } from '../setup/project/open';
export { withRenamed } from '../setup/project/rename';
