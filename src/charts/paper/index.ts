// Figures for files. With chart.js, the PDF library and the font, this is a bundle of its own that loads on first use.
export { drawFigure } from './figure';
export { pdfOf } from './pdf';
export { svgOf } from './svg';
export { FONT_FACE, lackingIn } from './typeface';
