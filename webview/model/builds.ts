// A build takes the place of the design that it was made from, and gives it back when it is removed.
import type { Store } from './store';

export function correctBuild(store: Store, index: number, parts: readonly string[]): void {
  const { builds = [] } = store.data.setup;
  const build = builds.at(index);
  if (build)
    store.setUp({ builds: builds.with(index, { ...build, parts, asDesigned: build.asDesigned ?? build.parts }) });
}

/** A design that was chosen since then stays. */
export function removeBuild(store: Store, index: number): void {
  const { builds = [], design, antenna } = store.data.setup;
  const { pair, ports = 1 } = store.primarySweep ?? {};
  const last = index === builds.length - 1 ? builds[index] : undefined;
  const earlier = last?.asDesigned ?? last?.parts ?? [];
  store.setUp({
    builds: builds.length > 1 ? builds.toSpliced(index, 1) : undefined,
    ...(!design &&
      earlier.length > 0 && { design: earlier, designPair: ports > 1 && antenna === undefined ? pair : undefined }),
  });
}
