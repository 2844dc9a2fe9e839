/** rolldown.config.js makes this module from src/runtime. */

/** The top-level declarations, in an order in which they can run. `needs` are places in this list. */
export const snippets: readonly { readonly text: string; readonly needs: readonly number[] }[];

/** For each export of src/runtime, its name among the snippets, and the one that declares it. */
export const runtime: ReadonlyMap<string, { readonly name: string; readonly snippet: number }>;
