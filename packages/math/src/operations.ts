/** A released import path. What it gives now has a package of its own. */
export * from '@formula77/operations';
