#include "engine/worker.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <numeric>

namespace formula77 {
namespace {

constexpr unsigned kBlocksToSkip = 7;

// Gathering more than one row in this many costs more than running the whole block again.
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
      fast_(task.planners.fast, task.tape, task.job),
      careful_(task.planners.careful, task.tape, task.job),
      exact_(task.planners.exact, task.tape, task.job),
      window_(task),
      careful_blocks_(task.planners.has_met_flags.load(std::memory_order_relaxed) ? 1 : 0) {}

void Worker::run_ends(Range head, Range tail) {
  if (head.size() + tail.size() == 0) return;
  std::uint16_t in_turn[kGranule];
  std::iota(std::begin(in_turn), std::end(in_turn), 0);
  Gathering ends(task_, head.size() + tail.size());
  for (const Range range : {head, tail}) {
    if (range.size() > 0) ends.gather(window_.move_to(range.begin, range.size()), {in_turn, range.size()});
  }
  const Block block = ends.block();
  const unsigned flags = fast_.run(block, tallies_);
  const std::byte* marks = block.columns[ColumnLayout(task_.tape).marks()];
  const auto is_marked = [](std::byte mark) { return mark != std::byte{0}; };
  if ((flags & task_.watched_flags) || std::any_of(marks, marks + block.rows, is_marked)) {
    settle(ends);
  } else {
    ends.scatter();
  }
}

void Worker::run(Range range) {
  for (std::size_t first = range.begin; first < range.end; first += window_.capacity()) {
    run_block(window_.move_to(first, std::min(window_.capacity(), range.end - first)));
  }
}

const Tallies& Worker::finish() {
  if (doubted_ && doubted_->rows() > 0) settle(*doubted_);
  task_.planners.has_met_flags.store(careful_blocks_ > 0, std::memory_order_relaxed);
  return tallies_;
}

void Worker::run_block(const Block& block) {
  if (exact_blocks_ > 0) {
    exact_blocks_--;
    settle_in_place(block);
    return;
  }
  const bool may_be_marked = screen(block);
  if (task_.job.status) std::memset(task_.job.status->data + block.first, 0, block.rows);
  if (may_be_marked) settle_marked(block);
}

bool Worker::screen(const Block& block) {
  if (careful_blocks_ == 0) {
    if (!(fast_.run(block, tallies_) & task_.watched_flags)) return fast_.writes_marks();
  } else {
    careful_blocks_--;
  }
  careful_.expect(block.rows);
  if (careful_.run(block, tallies_) & task_.watched_flags) careful_blocks_ = kBlocksToSkip;
  return true;
}

void Worker::settle_marked(const Block& block) {
  std::uint16_t list[Window::kMostRows];
  std::span<const std::uint16_t> marked(list, take_doubts(window_.marks(), block.rows, list));
  if (marked.size() > block.rows / kDense) {
    exact_blocks_ = kBlocksToSkip;
    settle_in_place(block);
    return;
  }
  while (!marked.empty()) {
    if (!doubted_) doubted_.emplace(task_, kGatheredRows);
    const std::size_t count = std::min(marked.size(), doubted_->room());
    doubted_->gather(block, marked.first(count));
    marked = marked.subspan(count);
    if (doubted_->room() == 0) settle(*doubted_);
  }
}

void Worker::settle_in_place(const Block& block) {
  exact_.expect(block.rows);
  exact_.run(block, tallies_);
  if (task_.job.status) std::memcpy(task_.job.status->data + block.first, window_.marks(), block.rows);
  std::memset(window_.marks(), 0, block.rows);
}

void Worker::settle(Gathering& gathering) {
  exact_.expect(gathering.rows());
  exact_.run(gathering.block(), tallies_);
  gathering.scatter();
}

}  // namespace formula77
