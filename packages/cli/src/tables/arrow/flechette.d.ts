// flechette's main file is CommonJS, which takes Node many times as long to import as this ES module does.
declare module '@uwdata/flechette/dist/flechette.mjs' {
  export * from '@uwdata/flechette';
}
