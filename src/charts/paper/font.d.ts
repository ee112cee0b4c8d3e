/** The build cuts a font down to the characters that figures need, and gives it in base 64. */
declare module '*.ttf' {
  const base64: string;
  export default base64;
}
