// The extension's page and the manual, as the .vsix holds them with and without a repository.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { strFromU8, unzipSync } from 'fflate';
import { relativeTargetsIn, targetsIn } from '../../scripts/lib/links.mjs';
import { manifest } from '../../scripts/lib/run.mjs';
import { pack } from '../../scripts/lib/vsix.mjs';
import { fromRoot, scratch } from '../support/files';

const PICTURE = readFileSync(fromRoot('media', 'icon.png'));
const REPOSITORY = 'https://github.com/example-owner/example-project';

const README = `# Title

![A chart](docs/images/chart.png "Its title")

[![Small](./docs/images/chart.png)](docs/sample.md) <img width="200" src="docs/images/chart.png">

## Manual

See [the \`S11\` term](docs/sample.md#terms), [below](#manual), [the build](.vscodeignore) and [elsewhere](https://example.invalid/a).
`;

/** Packs a copy of the built project, with these changes to its manifest and pages. */
async function packed(changes, pages = {}) {
  const folder = scratch({ 'package.json': JSON.stringify({ ...manifest, repository: undefined, ...changes }) });
  for (const name of ['.vscodeignore', 'LICENSE', 'README.md', 'dist', 'docs', 'media'])
    cpSync(fromRoot(name), path.join(folder, name), { recursive: true });
  for (const [name, content] of Object.entries<string>(pages)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  const vsix = path.join(folder, 'packed.vsix');
  await pack(folder, vsix);
  const files = unzipSync(readFileSync(vsix));
  return { files, text: (name) => strFromU8(files[`extension/${name}`]) };
}

const withReadme = (readme) => ({
  'README.md': readme,
  'docs/images/chart.png': PICTURE,
  'docs/sample.md': '# Sample\n\n## Terms\n\n[Back](../README.md#manual)\n',
});

test('with no repository, the page embeds its pictures and keeps only the links that work', async () => {
  const code = '```matlab\ny = s[1](x)\n```\n\n`a[0](b)`\n';
  const { text } = await packed({}, withReadme(`${README}\n${code}`));
  assert.deepEqual(targetsIn(text('readme.md')), {
    links: ['#manual', 'https://example.invalid/a'],
    pictures: Array(3).fill(`data:image/png;base64,${PICTURE.toString('base64')}`),
  });
  assert.match(text('readme.md'), /Open Manual[^]*## Manual\n\nSee the `S11` term, /);
  assert.ok(text('readme.md').endsWith(code));
  assert.deepEqual(targetsIn(text('docs/README.md')), {
    links: ['sample.md', 'sample.md#terms', '#manual', 'https://example.invalid/a'],
    pictures: Array(3).fill('images/chart.png'),
  });
  assert.deepEqual(targetsIn(text('docs/sample.md')).links, ['README.md', 'README.md#manual']);
});

test('with a publisher and a repository, every link and picture of the page has its address', async () => {
  const { files, text } = await packed({ publisher: 'example-owner', repository: REPOSITORY }, withReadme(README));
  const [page, raw] = [`${REPOSITORY}/blob/HEAD`, `${REPOSITORY}/raw/HEAD`];
  assert.deepEqual(targetsIn(text('readme.md')), {
    links: [
      `${page}/docs/sample.md`,
      `${page}/docs/sample.md#terms`,
      '#manual',
      `${page}/.vscodeignore`,
      'https://example.invalid/a',
    ],
    pictures: Array(3).fill(`${raw}/docs/images/chart.png`),
  });
  assert.match(strFromU8(files['extension.vsixmanifest']), /Publisher="example-owner"/);
});

test("the Marketplace's check is on when there is a repository", () =>
  assert.rejects(packed({ repository: 'https://example.invalid/project' }), /Couldn't detect the repository/));

test('a link or picture that would be dead stops the packaging', () =>
  assert.rejects(
    packed({}, withReadme('[a](docs/gone.md) [b][c] ![d](media/icon.svg)\n\n[c]: docs/sample.md\n')),
    /docs\/gone\.md does not exist[^]*as \[text\]\(docs\/sample\.md\)[^]*icon\.svg would not show/,
  ));

test('so does a link to which vsce gives no address', () =>
  assert.rejects(packed({ repository: REPOSITORY }, withReadme('[S[1]](docs/sample.md)')), /got no address/));

for (const repository of [undefined, REPOSITORY]) {
  test(`the project's own page and manual are whole ${repository ? 'with' : 'without'} a repository`, async () => {
    const { files, text } = await packed({ repository });
    const { links, pictures } = targetsIn(text('readme.md'));
    assert.ok(pictures.length > 0);
    for (const picture of pictures) assert.match(picture, repository ? /^https:/ : /^data:image\//);
    for (const link of links) assert.match(link, /^(https:|#)/);
    for (const page of Object.keys(files).filter((name) => /^extension\/docs\/.*\.md$/.test(name))) {
      for (const target of relativeTargetsIn(strFromU8(files[page])))
        assert.ok(path.posix.join(page, '..', decodeURI(target.split('#')[0])) in files, `${page}: ${target}`);
    }
  });
}

test('every step of the walkthrough has a button, and what each opens is there', () => {
  const commands = manifest.contributes.commands.map(({ command }) => command);
  for (const { description } of manifest.contributes.walkthroughs[0].steps) {
    const buttons = [...description.matchAll(/^\[.*\]\(command:([\w.]+)(?:\?(.*))?\)$/gm)];
    assert.ok(buttons.length > 0);
    for (const [, command, query = '[]'] of buttons) {
      assert.ok(commands.includes(command), command);
      for (const [name, heading] of JSON.parse(decodeURIComponent(query)).map((target) => target.split('#'))) {
        const file = command.endsWith('openManual')
          ? `docs/${name}.md`
          : `media/${name === 'antcorr.json' ? 'sample-project' : 'samples'}/${name}`;
        const text = readFileSync(fromRoot(file), 'utf8');
        if (heading) assert.match(text, RegExp(`^#+ ${heading.replaceAll('-', ' ')}\\??$`, 'im'));
      }
    }
  }
});
