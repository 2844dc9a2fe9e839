#include "engine/division.h"

#include <algorithm>
#include <array>

#include "engine/buffer.h"

namespace formula77 {
namespace {

// The rows to set aside at the start so that as much as possible of the rest lies on whole cache lines:
// a vector that straddles two takes two accesses, and JavaScript aligns its arrays to 16 bytes at best.
std::size_t rows_before_alignment(const Task& task) {
  constexpr std::size_t kFewRows = 2048;
  if (task.job.rows < kFewRows) return 0;
  std::array<std::size_t, kGranule> votes{};
  const auto vote = [&](const Column& column, Port port, std::size_t weight) {
    const auto address = reinterpret_cast<std::uintptr_t>(column.data);
    for (std::size_t rows = 0; rows < kGranule; rows++) {
      if ((address + rows * port.row_bytes()) % kCacheLine == 0) votes[rows] += weight * port.row_bytes();
    }
  };
  for (std::size_t i = 0; i < task.job.inputs.size(); i++) {
    if (!task.planners.single[i]) vote(task.job.inputs[i], task.tape.inputs[i], 2);
  }
  for (std::size_t i = 0; i < task.job.outputs.size(); i++)
    vote(task.job.outputs[i], task.tape.outputs[i], 3);
  return static_cast<std::size_t>(std::max_element(votes.begin(), votes.end()) - votes.begin());
}

double nanoseconds_of(const Opcode& op) {
  if (op.elementary) return 0.8;
  switch (op.family) {
    case Family::kConstant:
    case Family::kInput:
      return 0;
    case Family::kDiv:
    case Family::kSqrt:
      return 0.08;
    case Family::kLoad:
      return 0.1;
    case Family::kRem:
      return op.kind == Kind::kI32 ? 0.15 : 0.4;
    case Family::kPowi:
    case Family::kCpowi:
      return 0.4;
    default:
      return 0.005;
  }
}

}  // namespace

double estimate_nanoseconds_per_row(const Tape& tape) {
  constexpr double kPerByte = 0.012;
  double total = kPerByte;
  for (const Instruction& instruction : tape.instructions) total += nanoseconds_of(*instruction.op);
  for (const Port port : tape.inputs) total += kPerByte * static_cast<double>(port.row_bytes());
  for (const Port port : tape.outputs) total += kPerByte * static_cast<double>(port.row_bytes());
  return total;
}

Division::Division(const Task& task, double nanoseconds_per_row, When split) : rows_(task.job.rows) {
  const std::size_t begin = rows_before_alignment(task);
  middle_ = {begin, begin + round_down(rows_ - begin, kGranule)};
  next_row_.store(begin, std::memory_order_relaxed);
  piece_rows_ = middle_.size();
  if (task.job.most_threads <= 1 || split == When::kNever) return;

  // Waking a thread takes tens of microseconds.
  constexpr double kNanosecondsPerThread = 60'000;
  constexpr std::size_t kFewRows = 128;
  constexpr std::size_t kPiecesPerThread = 16;
  constexpr std::size_t kManyRows = 1 << 18;
  const double that_pay = nanoseconds_per_row * static_cast<double>(rows_) / kNanosecondsPerThread;
  const std::size_t least_rows = split == When::kAlways ? kGranule : kFewRows;
  std::size_t threads = std::min<std::size_t>(task.job.most_threads, middle_.size() / least_rows);
  if (split == When::kWhereItPays && that_pay < static_cast<double>(threads)) {
    threads = static_cast<std::size_t>(that_pay);
  }
  if (threads <= 1) return;
  threads_ = static_cast<unsigned>(threads);
  piece_rows_ = std::min(round_up(middle_.size() / (threads * kPiecesPerThread) + 1, least_rows), kManyRows);
}

std::optional<Range> Division::claim_piece() {
  const std::size_t begin = next_row_.fetch_add(piece_rows_, std::memory_order_relaxed);
  if (begin >= middle_.end) return std::nullopt;
  return Range{begin, std::min(begin + piece_rows_, middle_.end)};
}

}  // namespace formula77
