// The names on which users' settings, key bindings and scripts depend.
export function surfaceOf({ name, bin, activationEvents, contributes }) {
  const settings = [contributes.configuration].flat().flatMap(({ properties }) => Object.entries<object>(properties));
  return {
    name,
    programs: Object.keys(bin),
    activationEvents,
    languages: contributes.languages.map(({ id }) => id),
    commands: contributes.commands.map(({ command }) => command),
    settings: Object.fromEntries(
      settings.map(([key, { type, default: value, minimum, maximum }]) => [
        key,
        { types: [type].flat(), default: value, minimum, maximum },
      ]),
    ),
  };
}

/** The keys that `antcorr.json` may have at its top and in a source, by the schema that the manifest names. */
export function projectKeysOf({ contributes }, readJson) {
  const { fileMatch, url } = contributes.jsonValidation[0];
  const schema = readJson(url);
  const keysOf = ({ $ref, ...own }, path) => {
    const { properties = {}, items } = $ref ? schema.properties[$ref.split('/').at(-1)] : own;
    const inner = Object.entries<object>(properties).flatMap(([key, each]) => keysOf(each, `${path}.${key}`));
    return [path, ...inner, ...(items?.properties ? keysOf(items, `${path}[]`) : [])];
  };
  return [`files: ${fileMatch}`, `schema: ${url}`, ...keysOf(schema, '$')];
}

/** The codes in the first column of the manual's tables. */
export const problemCodesIn = (markdown) =>
  [...markdown.matchAll(/^\| (`.*?) \|/gm)].flatMap(([, cell]) => cell.match(/[a-z][a-z-]+/g));
