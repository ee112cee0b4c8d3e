import type { Canvas, CellPainter } from '../../src/charts/drawing/canvas';
import { element } from '../dom';

let image: HTMLCanvasElement | undefined;

/** The cells are one image with a pixel each, since a large array has tens of thousands. */
export const cellPainter =
  (canvas: Canvas): CellPainter =>
  (rgba, columns, box) => {
    const context = canvas as CanvasRenderingContext2D;
    const pixels = new ImageData(columns, rgba.length / 4 / columns);
    pixels.data.set(rgba);
    image = Object.assign(image ?? element('canvas'), { width: pixels.width, height: pixels.height });
    image.getContext('2d')?.putImageData(pixels, 0, 0);
    context.imageSmoothingEnabled = false;
    context.drawImage(image, ...box);
  };
