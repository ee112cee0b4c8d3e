// What a view says about a chart. It holds no colours or pixels, so the same spec serves the screen and print.
import type { Evidence } from '../analysis/metrics/evidence';
import type { Direction } from '../analysis/metrics/metric';
import type { Range } from '../common/range';
import type { Canvas, CellPainter } from './drawing/canvas';
import type { Colour, Theme } from './theme';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Axis {
  readonly title: string;
  /** Either end may be left to the data. */
  readonly min?: number;
  readonly max?: number;
  /** Values that an end which is left to the data has to reach too. */
  readonly includes?: readonly number[];
  readonly hidden?: boolean;
  readonly reversed?: boolean;
  /** Whole numbers only. */
  readonly discrete?: boolean;
  /** Between its ticks. */
  readonly step?: number;
  /** For an axis of frequency. */
  readonly hertzPerUnit?: number;
}

/** A curve as it is exported. `x` is in hertz or degrees, or else in the unit of its axis, as `y` is. */
export interface DataCurve {
  readonly name: string;
  readonly evidence?: Evidence;
  readonly points: readonly (Point & { readonly yHigh?: number })[];
}

export interface Series {
  /** A series without one has no entry in the legend. */
  readonly label?: string;
  /** The label of the series that it is hidden with, if it has none itself. */
  readonly partOf?: string;
  /** It has no points, and stands in the legend for the series that are part of it. */
  readonly isKey?: boolean;
  /** In an export, if it has no label or another one. */
  readonly name?: string;
  readonly evidence?: Evidence;
  /** What is exported, if that is not its points. */
  readonly data?: () => readonly DataCurve[];
  readonly colour: Colour;
  /** NaN leaves a gap. */
  readonly points: readonly Point[];
  /** `edge` is a hairline, `faint` recedes behind the others, `bold` stands before them, and `dots` are not joined. */
  readonly style?: 'solid' | 'dashed' | 'edge' | 'faint' | 'bold' | 'dots';
  /** In a file, where curves differ by more than colour: its place among the dashes and among the markers. The screen has no markers, and shows those as dashes. */
  readonly dash?: number;
  readonly marker?: number;
  /** For a few results that are joined only to guide the eye. */
  readonly showsPoints?: boolean;
  /** Shades the area up to the top of the chart, or to the series before this one. */
  readonly shadeTo?: 'top' | 'previous';
  /** The envelope that it is a candidate for, with the curves of the other sources that have the same label here. */
  readonly envelope?: { readonly label: string; readonly worse: Direction };
  /** Points on it to name, the most important first. */
  readonly landmarks?: readonly (Point & { readonly text: string })[];
  /** Where the cursor is on it: one point, or the two ends of a range. */
  readonly marks?: () => readonly Point[];
  /** Its value at the cursor, for the legend. */
  readonly readout?: () => string;
  /** Called with the index of the point that was clicked. */
  readonly onPick?: (index: number) => void;
}

export interface Window {
  readonly x: Range;
  readonly y?: Range;
}

/** What the user has done to one chart. */
export interface ChartState {
  /** The labels of the series that are switched off. */
  readonly hidden: readonly string[];
  readonly window?: Window;
}

/** A canvas in the chart's own units. */
export interface Surface {
  readonly context: Canvas;
  readonly theme: Theme;
  readonly paintCells: CellPainter;
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
}

export interface ColourScale {
  readonly limit?: number;
  /** For a level in decibels. Otherwise the scale runs from 0 to 1. */
  readonly rangeDb?: Range;
}

/** A horizontal line, such as a limit. */
interface Level {
  readonly y: number;
  /** The stretches of x that it is drawn over, if not all. */
  readonly over?: readonly Range[];
  readonly label: string;
  /** For a legend, which has more room. */
  readonly detail?: string;
}

/** Takes the place of a legend for many runs. */
export interface RunScale {
  readonly title: string;
  readonly steps: readonly { readonly text: string; readonly colour: Colour }[];
}

export const LEGEND_PLACES = ['below', 'inside', 'none'] as const;

/** What an author has chosen for one chart. It is plain data, and is stored. `styled` applies it. */
export interface FigureStyle {
  readonly yRange?: Range;
  readonly xTitle?: string;
  readonly yTitle?: string;
  /** In a file. By default it is inside if it covers no data there, and one curve has none. */
  readonly legend?: (typeof LEGEND_PLACES)[number];
  readonly envelope?: boolean;
}

export interface PlotSpec {
  /** Stable, so that a chart keeps its zoom while its data changes. */
  readonly id: string;
  readonly title: string;
  /** What it leaves out. A file has this in its caption. */
  readonly note?: string;
  /** What a figure in a file, which has no title, must say of itself. */
  readonly caption?: string;
  readonly x: Axis;
  readonly y: Axis;
  /** A second scale for x, along the top. */
  readonly top?: { readonly title: string; readonly perUnit: number };
  readonly shape: 'wide' | 'tall' | 'square';
  /** Its underlay writes angles around it, and it can be narrower than a chart with axes. */
  readonly isPolar?: boolean;
  /** Whether x never runs backwards, so that zooming is along x alone. */
  readonly isFunction: boolean;
  readonly series: readonly Series[];
  /** The author's choices that have been applied to it, and what it was before. */
  readonly style?: FigureStyle;
  readonly unstyled?: PlotSpec;
  readonly levels?: readonly Level[];
  readonly spans?: readonly { readonly x: Range; readonly label: string }[];
  readonly captions?: readonly (Point & { readonly text: string; readonly colour: Colour })[];
  /** Where a label may lie, if the underlay has text of its own. */
  readonly hasRoomAt?: (at: Point) => boolean;
  readonly colourScale?: ColourScale;
  readonly runScale?: RunScale;
  /** What is exported, for a chart that has no series. */
  readonly data?: () => readonly DataCurve[];
  /** Painted behind the series, and with the cursor. */
  readonly underlay?: (surface: Surface) => void;
  readonly overlay?: (surface: Surface) => void;
  readonly cursorX?: () => number | undefined;
  readonly onClick?: (at: Point) => void;
  /** The arrow keys: steps along x, and along y. */
  readonly onStep?: (across: number, down: number) => void;
  /** For a zoom that lives outside the chart, because several share it. */
  readonly zoom?: { readonly window?: Window; readonly set: (window: Window | undefined) => void };
}
