#include "engine/worker.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <numeric>

namespace formula77 {
namespace {

constexpr unsigned kStripsToSkip = 7;

// Gathering more than one row in this many costs more than running the whole strip again.
constexpr std::size_t kDense = 4;

// Enough to spread the cost of calling the exact tape's kernels.
constexpr std::size_t kGatheredRows = 512;

// Lists the rows whose bit is set, clears those bits, and gives their number.
std::size_t take_doubts(std::uint8_t* marks, std::size_t rows, std::uint16_t* list) {
  std::size_t count = 0;
  for (std::size_t row = 0; row < rows; row += 64) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, marks + row / 8, sizeof bits);
    for (; bits != 0; bits &= bits - 1)
      list[count++] = static_cast<std::uint16_t>(row + std::countr_zero(bits));
  }
  if (count > 0) std::memset(marks, 0, rows / 8);
  return count;
}

}  // namespace

Worker::Worker(const Task& task)
    : task_(task),
      workspace_{task.job.tables, *this},
      fast_(task.planners.fast, task.job.inputs, workspace_),
      careful_(task.planners.careful, task.job.inputs, workspace_),
      exact_(task.planners.exact, task.job.inputs, workspace_),
      cursor_(task),
      careful_strips_(task.planners.has_met_flags.load(std::memory_order_relaxed) ? 1 : 0) {}

void Worker::run_ends(Range head, Range tail) {
  if (head.size() + tail.size() == 0) return;
  std::uint16_t in_turn[kGranule];
  std::iota(std::begin(in_turn), std::end(in_turn), 0);
  Gathering ends(task_, head.size() + tail.size());
  for (const Range range : {head, tail}) {
    if (range.size() > 0) ends.gather(cursor_.move_to(range.begin, range.size()), {in_turn, range.size()});
  }
  const Strip strip = ends.strip();
  const unsigned flags = fast_.run(strip);
  const std::byte* marks = strip.marks();
  const auto is_marked = [](std::byte mark) { return mark != std::byte{0}; };
  if ((flags & task_.watched_flags) || std::any_of(marks, marks + strip.rows, is_marked)) {
    settle(ends);
  } else {
    ends.scatter();
  }
}

void Worker::run(Range range) {
  for (std::size_t first = range.begin; first < range.end; first += cursor_.capacity()) {
    run_strip(cursor_.move_to(first, std::min(cursor_.capacity(), range.end - first)));
  }
}

const Tallies& Worker::finish() {
  if (doubted_ && doubted_->rows() > 0) settle(*doubted_);
  task_.planners.has_met_flags.store(careful_strips_ > 0, std::memory_order_relaxed);
  return tallies_;
}

void Worker::run(const Call& check, Operands& operands, const Strip& strip, std::size_t row) {
  Failures failures = {.rows = std::min(operands.count, strip.rows - row),
                       .code = task_.tape.fault_codes[check.immediate]};
  operands.failures = &failures;
  check.kernel(operands);
  if (failures.count > 0) tallies_.add({check.immediate, failures.count, strip.place(row + failures.first)});
}

void Worker::run_strip(const Strip& strip) {
  if (exact_strips_ > 0) {
    exact_strips_--;
    settle_in_place(strip);
    return;
  }
  const bool may_be_marked = screen(strip);
  if (task_.job.status) std::memset(task_.job.status->data + strip.first, 0, strip.rows);
  if (may_be_marked) settle_marked(strip);
}

bool Worker::screen(const Strip& strip) {
  if (careful_strips_ == 0) {
    if (!(fast_.run(strip) & task_.watched_flags)) return fast_.writes_marks();
  } else {
    careful_strips_--;
  }
  careful_.expect(strip.rows);
  if (careful_.run(strip) & task_.watched_flags) careful_strips_ = kStripsToSkip;
  return true;
}

void Worker::settle_marked(const Strip& strip) {
  std::uint16_t list[Cursor::kMostRows];
  std::span<const std::uint16_t> marked(list, take_doubts(cursor_.marks(), strip.rows, list));
  if (marked.size() > strip.rows / kDense) {
    exact_strips_ = kStripsToSkip;
    settle_in_place(strip);
    return;
  }
  while (!marked.empty()) {
    if (!doubted_) doubted_.emplace(task_, kGatheredRows);
    const std::size_t count = std::min(marked.size(), doubted_->room());
    doubted_->gather(strip, marked.first(count));
    marked = marked.subspan(count);
    if (doubted_->room() == 0) settle(*doubted_);
  }
}

void Worker::settle_in_place(const Strip& strip) {
  exact_.expect(strip.rows);
  exact_.run(strip);
  if (task_.job.status) std::memcpy(task_.job.status->data + strip.first, cursor_.marks(), strip.rows);
  std::memset(cursor_.marks(), 0, strip.rows);
}

void Worker::settle(Gathering& gathering) {
  exact_.expect(gathering.rows());
  exact_.run(gathering.strip());
  gathering.scatter();
}

}  // namespace formula77
