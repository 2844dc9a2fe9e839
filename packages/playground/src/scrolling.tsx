import type { ComponentChildren, JSX } from 'preact';

/** Holds what must not wrap, such as numbers, and scrolls where that does not fit. */
export function Scrolling(props: {
  readonly label: string;
  readonly children: ComponentChildren;
}): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard can scroll only what it can reach.
    <section class="scrolling" aria-label={props.label} tabIndex={0}>
      {props.children}
    </section>
  );
}
