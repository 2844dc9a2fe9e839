import { useEffect, useState } from 'preact/hooks';
import { examples } from './examples.js';
import { fromFragment, type Sheet, toFragment } from './sheet.js';

/** Browsers limit how often a page may rewrite its address. */
const ADDRESS_DELAY_MS = 300;

export type Edit = (change: Partial<Sheet>) => void;

/** The sheet, kept in the address so that a reload or a bookmark restores it. */
export function useSheet(): { sheet: Sheet; edit: Edit; open: (sheet: Sheet) => void } {
  const [sheet, setSheet] = useState(() => fromFragment(location.hash) ?? examples[0].sheet);

  useEffect(() => {
    const follow = ({ newURL }: HashChangeEvent): void =>
      setSheet((old) => fromFragment(new URL(newURL).hash) ?? old);
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);

  useEffect(() => {
    const timer = setTimeout(() => history.replaceState(null, '', toFragment(sheet)), ADDRESS_DELAY_MS);
    return () => clearTimeout(timer);
  }, [sheet]);

  /** As a new entry in the history, so that Back returns to what the user had typed. */
  function open(other: Sheet): void {
    history.replaceState(null, '', toFragment(sheet));
    history.pushState(null, '', toFragment(other));
    setSheet(other);
  }

  return { sheet, open, edit: (change) => setSheet((old) => ({ ...old, ...change })) };
}
