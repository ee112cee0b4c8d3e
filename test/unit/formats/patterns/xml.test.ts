// The expected values follow from the XML 1.0 recommendation.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseXml } from '../../../../src/formats/patterns/xml';

test('attributes, lists, entities, CDATA and comments are read as XML has them', () => {
  const xml = `<?xml version="1.0"?><!DOCTYPE a [<!ENTITY own "x">]>
    <a><b n = "x = é" m='&lt;'/><c><![CDATA[<R&amp; é = 1>]]></c><!-- <d/> --><c> &#x1F600;&#65;&own; </c></a>`;
  assert.deepEqual(parseXml(xml), { a: { b: { n: 'x = é', m: '<' }, c: ['<R&amp; é = 1>', '😀A&own;'] } });
});

test('a name in another alphabet does not hide its neighbours', () =>
  assert.equal(parseXml('<a><Größe>1</Größe><b>2</b></a>').a.b, '2'));

test('a value that is cut short is not used, and a wrong closing tag is located', () => {
  assert.deepEqual(parseXml('<a><b>1</b><b>0.12'), { a: { b: ['1', ''] } });
  assert.throws(() => parseXml('<a>\n<b>1</c>\n</a>'), /damaged on line 2/);
});
