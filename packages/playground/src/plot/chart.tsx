import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import type { Series, Sweep } from '../study/sweep.js';
import { brief, padded, tickLabels, ticksBetween, unitOf } from './numbers.js';

export interface Line {
  readonly label: string;
  readonly values: Series;
  /** A custom property of the style sheet. */
  readonly colour: string;
  readonly width: number;
}

interface Props {
  readonly sweep: Sweep;
  /** Which lines to draw. It must not change from one rendering to the next. */
  readonly linesOf: (sweep: Sweep) => Line[];
  readonly height: number;
  readonly description: string;
}

const AXIS_FONT = '12px system-ui, sans-serif';
const AXIS_WIDTH = 64;
const DIGIT_WIDTH = 8;

export function Chart({ sweep, linesOf, height, description }: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const element = frame.current as HTMLElement;
    const chart = draw(element, sweep, linesOf(sweep), height);

    const resizes = new ResizeObserver(() => chart.setSize({ width: element.clientWidth, height }));
    resizes.observe(element);
    const theme = matchMedia('(prefers-color-scheme: dark)');
    theme.onchange = () => chart.redraw();
    return () => {
      theme.onchange = null;
      resizes.disconnect();
      chart.destroy();
    };
  }, [sweep, linesOf, height]);

  return <div class="chart" role="img" aria-label={description} ref={frame} />;
}

function draw(element: HTMLElement, { over, xs }: Sweep, lines: readonly Line[], height: number): uPlot {
  const colour = (property: string) => (): string => getComputedStyle(element).getPropertyValue(property);
  const axis = (unit: number): uPlot.Axis => ({
    font: AXIS_FONT,
    stroke: colour('--quiet'),
    grid: { stroke: colour('--grid'), width: 1 },
    ticks: { show: false },
    splits: (_chart, _axis, least, most, step) => ticksBetween(least, most, step),
    values: (_, ticks) => tickLabels(ticks, unit),
  });
  const series = (label: string, unit: number): uPlot.Series => ({
    label,
    value: (_, value) => (value === null ? '' : brief(value * unit, 9)),
  });

  const xUnit = unitOf(xs);
  const yUnit = unitOf(lines.flatMap(({ values }) => values));
  const options: uPlot.Options = {
    width: element.clientWidth,
    height,
    pxAlign: false,
    scales: { x: { time: false }, y: { range: (_, least, most) => padded(least ?? 0, most ?? 0) } },
    cursor: { y: false, sync: { key: 'sweep' } },
    axes: [
      { ...axis(xUnit), size: 28, space: 72 },
      { ...axis(yUnit), size: widthOfLabels, space: 20 },
    ],
    series: [
      series(over.name, xUnit),
      ...lines.map((line) => ({
        ...series(line.label, yUnit),
        width: line.width,
        stroke: colour(line.colour),
      })),
    ],
  };
  const ys = lines.map(({ values }) => values.map((y) => y && y / yUnit));
  return new uPlot(options, [xs.map((x) => x / xUnit), ...ys], element);
}

function widthOfLabels(_: uPlot, labels: string[] | null): number {
  return Math.max(AXIS_WIDTH, ...(labels ?? []).map(({ length }) => (length + 1) * DIGIT_WIDTH));
}
