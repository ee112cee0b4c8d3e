// Figures for files. With chart.js, the PDF library and the font, this is large, and so loads on first use.
export { drawFigure } from './figure';
export { pdfOf } from './pdf';
export { svgOf } from './svg';
export { FONT_FACE, lackingIn } from './typeface';
