/* Runs each case on each row in a process of its own, as no saved variable may outlast a row. */
#include <fenv.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* Keep in step with `ENDINGS` in reference.ts. */
enum { kReturned, kArithmetic, kSubscript, kStop, kOther };

/* gfortran exits with 2 for a subscript out of bounds, and the cases stop with 7. */
enum { kBoundsStatus = 2, kStopStatus = 7, kSeconds = 3 };

/* The COMMON block of the arguments, and the SUBROUTINE that calls a case with them. */
extern char row_[];
void run_case_(const int *index);

static struct Shared {
  int flagged;
  char record[];
} * shared;

static void note_flags(void) { shared->flagged = fetestexcept(FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW) != 0; }

static int run_alone(int index, const char *record, size_t size) {
  shared->flagged = 0;
  if (fork() == 0) {
    alarm(kSeconds);
    atexit(note_flags);
    memcpy(row_, record, size);
    feclearexcept(FE_ALL_EXCEPT);
    run_case_(&index);
    memcpy(shared->record, row_, size);
    exit(0);
  }
  int status;
  wait(&status);
  if (WIFSIGNALED(status)) return WTERMSIG(status) == SIGFPE ? kArithmetic : kOther;
  if (shared->flagged) return kArithmetic;
  if (WEXITSTATUS(status) == kBoundsStatus) return kSubscript;
  if (WEXITSTATUS(status) == kStopStatus) return kStop;
  return WEXITSTATUS(status) == 0 ? kReturned : kOther;
}

/* The arguments are the numbers of cases and of rows, and the size of a row's record. */
int main(int argc, char **argv) {
  if (argc != 4) return 1;
  const int cases = atoi(argv[1]), rows = atoi(argv[2]);
  const size_t size = atoi(argv[3]);
  char *records = malloc(rows * size);
  FILE *in = fopen("rows", "rb"), *out = fopen("outcomes", "wb");
  if (!in || !out || fread(records, size, rows, in) != (size_t)rows) return 1;
  fclose(in);
  /* A child would write again what the buffer holds. */
  setvbuf(out, 0, _IONBF, 0);
  shared = mmap(0, sizeof *shared + size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  for (int index = 0; index < cases; index++) {
    for (int row = 0; row < rows; row++) {
      const int ending = run_alone(index, records + row * size, size);
      fwrite(&ending, sizeof ending, 1, out);
      fwrite(shared->record, size, 1, out);
    }
  }
  return fclose(out) != 0;
}
