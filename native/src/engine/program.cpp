#include "engine/program.h"

#include <algorithm>

#include "engine/division.h"
#include "engine/pool.h"
#include "engine/worker.h"

namespace formula77 {

void require_exact(const Tape& tape) {
  if (tape.has(Family::kDoubt) || flags_of_doubts(tape)) {
    throw BadInput("the tape has doubts, which belong in a screening tape: give the exact tape");
  }
}

void require_screening(const Tape& exact, const Tape& screening) {
  if (static_cast<const Ports&>(exact) != screening || screening.has(Family::kCheck)) {
    throw BadInput("the screening tape must have the exact tape's ports, and no checks");
  }
}

TapeProgram::TapeProgram(Words exact, Words screening, Settings settings)
    : exact_(read_tape(exact)),
      screening_(read_tape(screening)),
      settings_(settings.supported()),
      watched_flags_(flags_of_doubts(screening_)),
      reads_row_numbers_(exact_.has(Family::kRow) || screening_.has(Family::kRow)),
      nanoseconds_per_row_(estimate_nanoseconds_per_row(screening_)) {
  require_exact(exact_);
  require_screening(exact_, screening_);
}

std::vector<Tally> TapeProgram::run(const Job& job) {
  validate(job, exact_);
  if (job.rows == 0) return {};
  const std::shared_ptr<Planners> planners =
      planners_.find(single_inputs(job, exact_), exact_, screening_, settings_);
  planners->fast.expect(job.rows);
  const Task task = {
      job, exact_, *planners, watched_flags_, reads_row_numbers_, overwritten_inputs(job, planners->single)};
  Division division(task, nanoseconds_per_row_, settings_.split);

  Tallies tallies;
  std::mutex tallies_mutex;
  share(division.threads(), [&] {
    Worker worker(task);
    if (division.claim_ends()) worker.run_ends(division.head(), division.tail());
    while (const std::optional<Range> piece = division.claim_piece()) worker.run(*piece);
    const Tallies& found = worker.finish();
    const std::lock_guard lock(tallies_mutex);
    tallies.add(found);
  });
  return tallies.in_order();
}

}  // namespace formula77
