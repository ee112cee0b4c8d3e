import type { Box, Canvas } from '../drawing/canvas';
import type { Ink, Mark, Outline, Step } from './drawing';
import { typeset } from './typeface';

// A 2D context that keeps what is drawn on it, so that chart.js draws the files as it does the panel.

const QUARTER = Math.PI / 2;

/** Where a line's baseline lies below the height that is given, in units of its size. */
const BASELINES: Partial<Record<string, number>> = { top: 0.81, middle: 0.34, bottom: -0.19 };
const ALIGNMENTS: Partial<Record<string, number>> = { center: 0.5, right: 1, end: 1 };

/** Of the two forms that `colourOf` gives. Anything else is a default of chart.js that is not meant to show. */
function inkOf(style: unknown): Ink | undefined {
  const [, colour, percent = '100'] = /(#[\da-f]{6})\b(?: ([\d.]+)%)?/i.exec(String(style)) ?? [];
  return colour ? { colour, opacity: Number(percent) / 100 } : undefined;
}

export class Recorder implements Canvas {
  readonly marks: Mark[] = [];
  readonly canvas: { width: number; height: number; readonly getContext: () => Recorder };
  fillStyle: unknown = '#000000';
  strokeStyle: unknown = '#000000';
  lineWidth = 1;
  font = '11px';
  textAlign = 'left';
  textBaseline = 'alphabetic';
  private dashes: readonly number[] = [];
  private clips: readonly Outline[] = [];
  private frame = { x: 0, y: 0, radians: 0 };
  private outline: Step[] = [];
  private readonly saved: object[] = [];

  constructor(width: number, height: number) {
    this.canvas = { width, height, getContext: () => this };
  }

  save(): void {
    const { fillStyle, strokeStyle, lineWidth, font, textAlign, textBaseline, dashes, clips, frame } = this;
    this.saved.push({ fillStyle, strokeStyle, lineWidth, font, textAlign, textBaseline, dashes, clips, frame });
  }

  restore(): void {
    Object.assign(this, this.saved.pop());
  }

  /** chart.js only ever sets the scale of the device, which a vector figure has none of. */
  setTransform(): void {
    this.resetTransform();
  }

  resetTransform(): void {
    this.frame = { x: 0, y: 0, radians: 0 };
  }

  translate(across: number, down: number): void {
    const [x, y] = this.placed(across, down);
    this.frame = { ...this.frame, x, y };
  }

  rotate(radians: number): void {
    this.frame = { ...this.frame, radians: this.frame.radians + radians };
  }

  /** chart.js only ever clears the whole. */
  clearRect(): void {
    this.marks.length = 0;
  }

  setLineDash(dashes: readonly number[]): void {
    this.dashes = dashes.includes(0) ? [] : [...dashes];
  }

  beginPath(): void {
    this.outline = [];
  }

  closePath(): void {
    if (this.outline.length > 0) this.outline.push(['Z']);
  }

  moveTo(x: number, y: number): void {
    if (Number.isFinite(x + y)) this.outline.push(['M', ...this.placed(x, y)]);
  }

  lineTo(x: number, y: number): void {
    if (Number.isFinite(x + y)) this.outline.push([this.outline.length > 0 ? 'L' : 'M', ...this.placed(x, y)]);
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.moveTo(x, y);
    this.lineTo(x + width, y);
    this.lineTo(x + width, y + height);
    this.lineTo(x, y + height);
    this.closePath();
  }

  arc(x: number, y: number, radius: number, from: number, to: number): void {
    this.ellipse(x, y, radius, radius, 0, from, to);
  }

  /** In cubic curves of at most an eighth of a turn, clockwise. No chart turns an ellipse. */
  ellipse(x: number, y: number, radiusX: number, radiusY: number, _: number, from: number, to: number): void {
    const count = Math.ceil((2 * (to - from)) / QUARTER);
    const step = (to - from) / count;
    const handle = (4 / 3) * Math.tan(step / 4);
    const at = (angle: number, along = 0): [number, number] => [
      x + radiusX * (Math.cos(angle) - along * Math.sin(angle)),
      y + radiusY * (Math.sin(angle) + along * Math.cos(angle)),
    ];
    this.lineTo(...at(from));
    for (let k = 0; k < count; k++) {
      const [start, end] = [from + k * step, from + (k + 1) * step];
      this.outline.push([
        'C',
        ...[at(start, handle), at(end, -handle), at(end)].flatMap((point) => this.placed(...point)),
      ]);
    }
  }

  clip(): void {
    this.clips = [...this.clips, [...this.outline]];
  }

  fill(): void {
    const ink = inkOf(this.fillStyle);
    if (ink && this.outline.length > 1)
      this.marks.push({ kind: 'fill', ink, clips: this.clips, outline: [...this.outline] });
  }

  stroke(): void {
    const { clips, dashes, lineWidth: width, outline } = this;
    const ink = inkOf(this.strokeStyle);
    if (ink && width > 0 && outline.length > 1)
      this.marks.push({ kind: 'stroke', ink, clips, outline: [...outline], width, dashes });
  }

  fillRect(...box: Box): void {
    this.withBox(box, () => this.fill());
  }

  strokeRect(...box: Box): void {
    this.withBox(box, () => this.stroke());
  }

  /** The annotation plugin also measures labels that it does not have. */
  measureText(text: string | null): { width: number } {
    return typeset(text ?? '', this.size);
  }

  fillText(text: string, across: number, down: number): void {
    const { runs, width } = typeset(text, this.size);
    const [x, y] = this.placed(
      across - width * (ALIGNMENTS[this.textAlign] ?? 0),
      down + this.size * (BASELINES[this.textBaseline] ?? 0),
    );
    const ink = inkOf(this.fillStyle);
    if (ink && runs.length > 0)
      this.marks.push({ kind: 'text', ink, clips: this.clips, runs, x, y, radians: this.frame.radians });
  }

  strokeText(): void {
    // A halo is for text over curves, and on paper there is none.
  }

  private get size(): number {
    return Number(/([\d.]+)px/.exec(this.font)?.[1]);
  }

  private placed(across: number, down: number): [number, number] {
    const { x, y, radians } = this.frame;
    const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
    return [x + cos * across - sin * down, y + sin * across + cos * down];
  }

  private withBox(box: Box, paint: () => void): void {
    const { outline } = this;
    this.beginPath();
    this.rect(...box);
    paint();
    this.outline = outline;
  }
}
