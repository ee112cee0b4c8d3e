const SPELLINGS: Record<string, string> = { Ω: 'ohms', '−': '-', µ: 'u', '“': '"', '”': '"', '≤': '<=' };

/** One line of ASCII, which is all that Touchstone and SPICE allow. */
export const inAscii = (text: string): string => text.replace(/[^ -~]/gu, (character) => SPELLINGS[character] ?? '?');
