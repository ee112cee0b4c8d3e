declare module 'saxen' {
  type Decode = (text: string) => string;

  export class Parser {
    on(
      event: 'openTag',
      handler: (name: string, attributes: () => Partial<Record<string, string>>, decode: Decode) => void,
    ): void;
    on(event: 'closeTag', handler: (name: string) => void): void;
    on(event: 'text', handler: (text: string, decode: Decode) => void): void;
    on(event: 'cdata', handler: (text: string) => void): void;
    on(event: 'error' | 'warn', handler: (error: Error, placeOf: () => { line: number }) => void): void;
    parse(xml: string): void;
    write(xml: string): void;
    end(): void;
  }
}
