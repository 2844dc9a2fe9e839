/* Runs one case on one row, and says whether the processor objected. */
#include <fenv.h>
#include <setjmp.h>
#include <signal.h>

/* Keep in step with `Signal` in reference.ts. */
enum { kQuiet, kFlagged, kTrapped };

static sigjmp_buf escape;

static void on_trap(int signal_number) { siglongjmp(escape, signal_number); }

int guarded_(void (*body)(void)) {
  const struct sigaction action = {.sa_handler = on_trap};
  sigaction(SIGFPE, &action, 0);
  if (sigsetjmp(escape, 1) != 0) return kTrapped;
  feclearexcept(FE_ALL_EXCEPT);
  body();
  return fetestexcept(FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW) ? kFlagged : kQuiet;
}
