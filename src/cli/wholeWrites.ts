import { writeFileSync } from 'node:fs';
import { Writable } from 'node:stream';

/** Where a stream goes to a file, Node writes each piece once and does not look at how much of it the disk took. */
export function withWholeWrites(stream: Writable & { readonly fd: number }): Writable {
  // Terminals and pipes are sockets, which do write it all. `fstat` would tell too, but fails on some handles of Windows.
  if ('remoteAddress' in stream) return stream;
  return new Writable({
    write(chunk: Buffer, _encoding, done) {
      try {
        writeFileSync(stream.fd, chunk);
      } catch (thrown) {
        return done(thrown as Error);
      }
      done();
    },
  });
}
