// The summary as LaTeX, compiled where pdflatex and IEEEtran are installed.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { latexText } from '../../../src/report/latexText';
import { antcorr, fixture, sample, scratch } from '../../support/files';

const LACKS_LATEX = spawnSync('kpsewhich', ['IEEEtran.cls']).status !== 0 && 'pdflatex with IEEEtran is not installed';

function assertCompiles(cwd, name) {
  const { status } = spawnSync('pdflatex', ['-interaction=nonstopmode', '-halt-on-error', name], { cwd });
  const log = readFileSync(path.join(cwd, `${name}.log`), 'utf8');
  assert.equal(status, 0, log);
  assert.doesNotMatch(log, /Overfull|Missing character|Float too large|PDF inclusion/);
}

test('signs, scripts and powers of ten become LaTeX, and no character is lost', () => {
  assert.equal(latexText('λ/4, 50 Ω, ∞'), '$\\lambda$/4, 50 $\\Omega$, $\\infty$');
  assert.equal(latexText('C_{sh} S₂₁ 1.2e−5'), 'C\\textsubscript{sh} S\\textsubscript{21} $1.2{\\times}10^{-5}$');
  assert.equal(latexText('Müller_5% 天'), 'M\\"{u}ller\\_5\\% {[}U+5929]');
});

test('a table takes labels and a choice of figures, and a band that was found has its depth', () => {
  const cwd = scratch({
    'a.s1p': '# MHz S DB\n' + [-2, -8, -12, -25, -12, -8, -2].map((db, k) => `${900 + k} ${db} 0\n`).join(''),
  });
  const found = antcorr(['summary', 'a.s1p'], { cwd }).stdout;
  assert.match(found, /Resonance \(MHz\) +903\.0\nReturn loss at resonance \(dB\) +25\.0\n/);
  assert.doesNotMatch(found, /VSWR/);
  const chosen = antcorr(
    ['summary', 'a.s1p', '--band', '902MHz:904MHz', '--label', 'Mine', '--show', 'return-loss,depth'],
    { cwd },
  );
  assert.match(
    chosen.stdout,
    /^Data set +Mine\nBand +1\nReturn loss \(dB\) +12\.0\nReturn loss at resonance \(dB\) +25\.0\n/,
  );
});

test('every table compiles in IEEEtran, and none is wider than its place', { skip: LACKS_LATEX }, () => {
  const patterns = [1, 2].flatMap((port) => ['--pattern', `${port}=${fixture(`radiation/crossed-${port}.ffs`)}`]);
  const folder = scratch();
  const long = path.join(folder, 'prototype_rev2_measured_2026-03-14_anechoic#3.s2p');
  copyFileSync(sample('close-dipoles.s2p'), long);
  const bands = ['--band', 'Wi-Fi 2.4 GHz', '--band', '2.3GHz:2.35GHz'];
  const labels = ['λ/4, 50 Ω', 'C_{sh} = ∞ & $5', 'Ångström [天] ~^\\'].flatMap((label) => ['--label', label]);
  const three = [long, sample('close-dipoles.s2p'), fixture('radiation/crossed.s2p')];
  const tables = [
    ['table', fixture('radiation/crossed.s2p'), ...patterns, '--band', '2.4GHz:2.48GHz'],
    ['table', ...three, ...bands, '--efficiency', '60%', '--analyser', 'pocket'],
    ['table', ...three, ...labels],
    ['table*', sample('spacing-sweep.csv'), '--band', 'Wi-Fi 2.4 GHz'],
  ].map(([place, ...args]) => {
    const { stdout, stderr, status } = antcorr(['summary', ...args, '--format', 'latex']);
    assert.equal(status, 0, stderr);
    return `\\begin{${place}}\\caption{Results}\\centering\n${stdout}\\end{${place}}\n`;
  });
  const paper = `\\documentclass[journal]{IEEEtran}\\usepackage{booktabs,amsmath}\\begin{document}Text.\n${tables.join('')}\\end{document}`;
  assertCompiles(scratch({ 'paper.tex': paper }), 'paper');
});

test('a whole results section is built from the samples and one project', { skip: LACKS_LATEX }, () => {
  const cwd = scratch();
  for (const folder of [sample(''), fixture('paper')]) cpSync(folder, cwd, { recursive: true });
  const figures = antcorr(['plot'], { cwd });
  assert.equal(figures.status, 0, figures.stderr);
  const line = 'summary close-dipoles.s2p crossed-dipoles.s2p --label Parallel --label Crossed --format latex';
  writeFileSync(path.join(cwd, 'table.tex'), antcorr(line.split(' '), { cwd }).stdout);
  assertCompiles(cwd, 'results');
});
