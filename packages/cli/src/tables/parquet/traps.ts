/**
 * parquet-wasm leaves its promise unsettled after some failures: a trap on a damaged file is an uncaught
 * exception, and an error in its writer merely leaves nothing to do. This turns both into a rejection.
 */
export async function catchingTraps<Result>(work: () => Promise<Result>): Promise<Result> {
  let fail: (cause: unknown) => void = () => {};
  const failure = new Promise<never>((_, reject) => {
    fail = reject;
  });
  process.on('uncaughtException', fail).on('beforeExit', fail);
  try {
    return await Promise.race([work(), failure]);
  } finally {
    process.off('uncaughtException', fail).off('beforeExit', fail);
  }
}
