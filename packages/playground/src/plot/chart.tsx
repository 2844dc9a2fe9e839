import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import type { Series, Sweep } from '../study/sweep.js';
import { brief } from './numbers.js';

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
const AXIS_WIDTH = 68;

export function Chart({ sweep, linesOf, height, description }: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const element = frame.current as HTMLElement;
    const lines = linesOf(sweep);
    const data = [sweep.xs, ...lines.map(({ values }) => values)] as uPlot.AlignedData;
    const chart = new uPlot(options(element, sweep.over.name, lines, height), data, element);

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

function options(element: HTMLElement, name: string, lines: readonly Line[], height: number): uPlot.Options {
  const colour = (property: string) => (): string => getComputedStyle(element).getPropertyValue(property);
  const value = (_: uPlot, x: number | null): string => (x === null ? '' : brief(x, 9));
  const axis: uPlot.Axis = {
    font: AXIS_FONT,
    stroke: colour('--quiet'),
    grid: { stroke: colour('--grid'), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => brief(tick, 8)),
  };
  return {
    width: element.clientWidth,
    height,
    scales: { x: { time: false } },
    cursor: { y: false, sync: { key: 'sweep' } },
    axes: [
      { ...axis, size: 28, space: 72 },
      { ...axis, size: AXIS_WIDTH },
    ],
    series: [
      { label: name, value },
      ...lines.map((line) => ({ label: line.label, width: line.width, stroke: colour(line.colour), value })),
    ],
  };
}
