// Accounts for a setup, as the readers do for columns. Every member ends as used or harmless, which `setup/roles.ts`
// says, or else here, in a problem that withholds a pass.
import { type Problem, error, info, listOf, plural, portsText, quote, warning } from '../common/problem';
import { isUniform } from '../compute/farField/patternIntegrals';
import { MEMBERS } from '../setup/members';
import { membersWhere, roleOf } from '../setup/roles';
import type { Setup } from '../setup/setup';
import { isSameRow } from './metrics/requirement';
import type { Study } from './study';

/** A verdict is on a file as it is, or on its antennas behind a network. */
type Question = 'file' | 'design';

type ByPort = Readonly<Partial<Record<number, unknown>>>;

/** As in `antcorr.json`. */
const nameOf = (key: string): string => quote(MEMBERS.find(({ of }) => of === key)?.name ?? key);

/** A trace of no length is none. */
const portsIn = (byPort: unknown): number[] =>
  Object.entries((byPort ?? {}) as ByPort).flatMap(([port, entry]) => (entry ? Number(port) : []));

/** What a question leaves unused of a source's setup. Without a `pair` or an `antenna` it is about all ports. */
export function unusedMembers(setup: Setup, study: Study, question: Question): Problem[] {
  const ports = study.sourcePorts ?? study.network.ports;
  const { antenna, pair } = setup;
  if (antenna === undefined && pair && ports > 1 && Math.max(...pair) >= ports)
    return [error('no-such-port', `There is no port ${Math.max(...pair) + 1}: the data has ${plural(ports, 'port')}.`)];
  const asked = antenna !== undefined ? [antenna] : ports > 1 && pair ? [...new Set(pair)] : undefined;
  return Object.entries(membersWhere(setup, () => true)).flatMap(([key, value]) => {
    const role = roleOf(key);
    if (!role) return warning('setup-not-applied', `The setup has ${quote(key)}, which this release does not know.`);
    if (key === 'environment') return idleEnvironment(setup, study);
    if (!role.ofPort || (role.step === 'design' && question === 'file')) return [];
    return entriesOfOtherPorts(key, role.ofPort, portsIn(value), asked, ports);
  });
}

/** An environment weights patterns. S-parameters prove no more of it without them than with them. */
function idleEnvironment({ environment, patterns }: Setup, study: Study): Problem[] {
  if (!environment || isUniform(environment) || study.patterns || portsIn(patterns).length > 0) return [];
  const said = 'The environment (XPR, elevation and spread) applies only to patterns, and there are none.';
  return [
    study.network.ports === 1
      ? info('setup-not-applied', said)
      : info('uneven-environment', `${said} The figures are for a uniform one, so no limit on ECC passes.`),
  ];
}

function entriesOfOtherPorts(
  key: string,
  noun: string,
  given: readonly number[],
  asked: readonly number[] | undefined,
  ports: number,
): Problem[] {
  const isOfDesign = roleOf(key)?.step === 'design';
  const isAlone = asked?.length === 1;
  const absent = given.find((port) => port >= ports);
  // A study of all ports refuses its own members itself.
  if (absent !== undefined && (isOfDesign || isAlone))
    return [
      error('no-such-port', `There is a ${noun} for port ${absent + 1}, and the data has ${plural(ports, 'port')}.`),
    ];
  // What one antenna radiates is known from its own pattern or not at all.
  if (key === 'patterns' && isAlone) return [];
  const others = given.filter((port) => port < ports && asked && !asked.includes(port));
  if (!asked || others.length === 0) return [];
  const said = `There is a ${noun} for ${portsText(others)}`;
  if (asked.every((port) => given.includes(port)))
    return key === 'radios' && !isAlone
      ? [
          warning(
            'other-port',
            `${said}, but a design takes the ports beside its pair to end in the reference impedance, so nothing passes.`,
          ),
        ]
      : [];
  // A design calls its antennas 1 and 2, whichever ports they are, so it is easy to give something to the wrong port.
  if (!isOfDesign && others.every((port) => port >= asked.length)) return [];
  const lacking = asked.filter((port) => !given.includes(port));
  if (isAlone && isOfDesign)
    return [
      error('no-such-port', `${said}, but the antenna is ${portsText(asked)} of the file. Give it for that port.`),
    ];
  const message = `${said}, and none for ${portsText(lacking)}, which ${lacking.length === 1 ? 'is' : 'are'} judged. Ports are numbered as in the file: give it for the port that it is on, or remove it.`;
  return [warning(key === 'patterns' ? 'other-pattern' : 'other-port', message)];
}

/** What the setup says of its one antenna, said of the only port. */
export function setupOfOnePort(setup: Setup): Setup {
  const { antenna } = setup;
  if (antenna === undefined) return setup;
  const byPort = Object.entries(membersWhere(setup, (role) => role?.ofPort !== undefined)).map(
    ([key, value]): [string, unknown] => {
      const own = (value as ByPort)[antenna];
      return [key, own === undefined ? undefined : { 0: own }];
    },
  );
  return { ...setup, ...Object.fromEntries(byPort), antenna: undefined, pair: undefined };
}

/** The setup under which a further state joins the network of the first, and what of its own that leaves unused. */
export function setupOfState(own: Setup, first: Setup, firstName: string): { setup: Setup; problems: Problem[] } {
  const setup: Setup = {
    ...membersWhere(first, (role) => role?.amongStates !== 'own'),
    ...membersWhere(own, (role) => role?.amongStates === 'own' || role?.amongStates === 'inherited'),
    bands: own.bands?.length ? own.bands : first.bands,
    limits: { ...first.limits, ...own.limits },
    requirements: [
      ...(first.requirements ?? []).filter((row) => !own.requirements?.some((each) => isSameRow(each, row))),
      ...(own.requirements ?? []),
    ],
  };
  const differing = Object.keys(
    membersWhere(
      own,
      (role, key) => role?.amongStates === 'shared' && JSON.stringify(own[key]) !== JSON.stringify(first[key]),
    ),
  );
  const messages = [
    differing.length > 0 &&
      `It differs from ${firstName} in ${listOf(differing.map(nameOf))}, and one network has one board, so its own is not used. Give the same for all states.`,
    own.fitted === undefined &&
      Boolean(first.fitted?.length) &&
      `It is taken to be measured with the fitted parts of ${firstName}. Give it its own “fitted”, which may be “bare”.`,
  ];
  return { setup, problems: messages.flatMap((message) => (message ? warning('states-differ', message) : [])) };
}
