// The releases, by their commits. Each has its command lines in `runs`, and its recordings in test/fixtures/released.
import { fixture } from '../support/files';
import * as of320b978 from './runs/320b978';
import * as of86f776a from './runs/86f776a';
import * as ofA77e58b from './runs/a77e58b';

export const RELEASES = { '86f776a': of86f776a, a77e58b: ofA77e58b, '320b978': of320b978 };

export const recordingOf = (release, name) => fixture(`released/${release}/${name}.json`);
