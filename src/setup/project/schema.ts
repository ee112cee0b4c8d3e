// The JSON schema of antcorr.json, for completion. The build writes it to media/antcorr.schema.json.
import { MEMBERS } from '../members';
import { COMMON_BANDS } from '../typed/presets';
import { REQUIRABLE_METRICS } from '../typed/requirements';
import { PROJECT_VERSION, namesOf } from './parse';

type Schema = Record<string, unknown>;

/** Values are left open, since the extension's own diagnostics judge them, and say more than a schema can. */
function properties(): Record<string, Schema> {
  const all: Record<string, Schema> = {};
  for (const member of MEMBERS) {
    const { meaning: description, examples } = member;
    const [name, ...aliases] = namesOf(member);
    const [outer, inner] = name.split('.') as [string, string?];
    const own = { description, examples };
    const siblings = (all[outer]?.properties ?? {}) as Schema;
    all[outer] = inner
      ? { type: 'object', properties: { ...siblings, [inner]: own }, additionalProperties: false }
      : own;
    for (const alias of aliases) all[alias] = { ...own, doNotSuggest: true };
  }
  all.bands.items = { examples: COMMON_BANDS.map(({ name }) => name) };
  all.requirements.items = {
    properties: {
      metric: { examples: REQUIRABLE_METRICS.map(({ name }) => name) },
      min: { description: 'The least that passes.' },
      max: { description: 'The most that passes.' },
      aim: { description: 'A better value, which is reported and fails nothing.' },
      bands: { description: 'By default, every band of the setup.', items: all.bands.items },
      ports: { description: 'By default, all ports.', examples: [[1]] },
    },
  };
  return all;
}

export function projectSchema(): Schema {
  const members = Object.fromEntries(Object.keys(properties()).map((name) => [name, { $ref: `#/properties/${name}` }]));
  const source = {
    type: 'object',
    required: ['files'],
    additionalProperties: false,
    properties: {
      files: {
        description: 'A name or a wildcard, relative to this file, or a list of them.',
        type: ['string', 'array'],
        items: { type: 'string' },
        examples: ['measured/*.s2p'],
      },
      join: { description: 'Read the files as parts of one network.', type: 'boolean' },
      ...members,
    },
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Antenna Correlation project',
    type: 'object',
    allowComments: true,
    allowTrailingCommas: true,
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      version: { description: 'The version of this format.', const: PROJECT_VERSION },
      sources: {
        description: 'The files to judge, each with its own setup. Later entries win.',
        type: 'array',
        items: source,
      },
      figures: {
        description:
          'What antcorr plot rebuilds, by the name of each file. The keys of one are the flags of plot in camel case.',
        type: 'object',
        additionalProperties: { type: 'object', required: ['figure'], properties: { files: source.properties.files } },
        examples: [{ 'ecc.pdf': { files: 'pair.s2p', figure: 'ecc', yRange: '0:0.5' } }],
      },
      ...properties(),
    },
  };
}
