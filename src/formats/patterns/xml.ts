// The build keeps this in a bundle of its own, since few users ever need it.
import { XMLParser } from 'fast-xml-parser';

/** Attributes become members and every value stays text. Entities are not expanded. */
export function parseXml(text: string): unknown {
  return new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    processEntities: false,
  }).parse(text);
}
