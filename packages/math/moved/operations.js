// A released import path. What it gives has a package of its own.
export * from '@formula77/operations';
