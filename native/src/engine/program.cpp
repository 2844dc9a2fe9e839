#include "engine/program.h"

#include <algorithm>

#include "engine/division.h"
#include "engine/pool.h"
#include "engine/worker.h"

namespace formula77 {
namespace {

bool has(const Tape& tape, Family family) {
  const auto matches = [=](const Instruction& instruction) { return instruction.op->family == family; };
  return std::any_of(tape.instructions.begin(), tape.instructions.end(), matches);
}

void require_pair(const Tape& exact, const Tape& screening) {
  require_exact(exact);
  const bool has_same_ports = exact.inputs == screening.inputs && exact.tables == screening.tables &&
                              exact.outputs == screening.outputs;
  if (!has_same_ports || has(screening, Family::kCheck)) {
    throw BadInput("the screening tape must have the exact tape's ports, and no checks");
  }
}

}  // namespace

void require_exact(const Tape& tape) {
  if (has(tape, Family::kDoubt) || flags_of_doubts(tape)) {
    throw BadInput("the tape has doubts, which belong in a screening tape: give the exact tape");
  }
}

Program::Program(std::span<const std::uint32_t> exact, std::span<const std::uint32_t> screening,
                 Settings settings)
    : exact_(read_tape(exact)),
      screening_(read_tape(screening)),
      settings_{std::min(settings.isa, best_isa()), settings.fuse, settings.split},
      watched_flags_(flags_of_doubts(screening_)),
      reads_row_numbers_(has(exact_, Family::kRow) || has(screening_, Family::kRow)),
      nanoseconds_per_row_(estimate_nanoseconds_per_row(screening_)) {
  require_pair(exact_, screening_);
}

std::vector<Tally> Program::run(const Job& job) {
  validate(job, exact_);
  if (job.rows == 0) return {};
  const std::shared_ptr<Planners> planners = planners_for(single_inputs(job, exact_));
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

std::shared_ptr<Planners> Program::planners_for(std::vector<bool> single) {
  constexpr std::size_t kMostPlanners = 4;
  const std::lock_guard lock(mutex_);
  const auto matches = [&](const auto& planners) { return planners->single == single; };
  const auto found = std::find_if(planners_.begin(), planners_.end(), matches);
  if (found != planners_.end()) {
    std::rotate(found, found + 1, planners_.end());
  } else {
    if (planners_.size() == kMostPlanners) planners_.erase(planners_.begin());
    planners_.push_back(std::make_shared<Planners>(exact_, screening_, std::move(single), settings_));
  }
  return planners_.back();
}

bool Program::has_generated_code() const {
  const std::lock_guard lock(mutex_);
  const auto is_fused = [](const auto& planners) { return planners->fast.has_generated_code(); };
  return std::any_of(planners_.begin(), planners_.end(), is_fused);
}

}  // namespace formula77
