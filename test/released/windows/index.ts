// For each release: the files of its recorded window, and the steps in its own interface that set the window up.
import * as of320b978 from './320b978';
import * as of86f776a from './86f776a';
import * as ofA77e58b from './a77e58b';

export const WINDOWS = { '86f776a': of86f776a, a77e58b: ofA77e58b, '320b978': of320b978 };
