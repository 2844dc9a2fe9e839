#include "engine/pass.h"

#include <algorithm>
#include <cstring>

#include "engine/float_state.h"

namespace formula77 {
namespace {

Scalar read_single(const Column& input, std::size_t part) {
  if (input.kind == Kind::kBool) return input.data[0] != std::byte{0} ? UINT32_MAX : 0;
  Scalar value = 0;
  std::memcpy(&value, input.data + part * element_bytes(input.kind), element_bytes(input.kind));
  return value;
}

// The rows may lie past the end of the columns: a prefetch never faults.
void prefetch(const Plan& plan, const Block& block, std::size_t row) {
  constexpr int kForReading = 0;
  constexpr int kIntoSecondLevel = 2;
  for (const Location column : plan.prefetched) {
    const auto start = reinterpret_cast<std::uintptr_t>(block.columns[column.index]) + row * column.row_bytes;
    for (std::size_t at = 0; at < plan.prefetch_rows * column.row_bytes; at += kCacheLine) {
      __builtin_prefetch(reinterpret_cast<const void*>(start + at), kForReading, kIntoSecondLevel);
    }
  }
  // GCC takes a function that only prefetches for one that does nothing, and drops the call.
  __asm__ volatile("");
}

}  // namespace

void Pass::expect(std::size_t rows) {
  planner_.expect(rows);
  const Plan& best = planner_.plan();
  if (&best != plan_) adopt(best);
}

void Pass::adopt(const Plan& plan) {
  plan_ = &plan;
  if (plan.scratch_bytes > 0) scratch_ = Buffer(plan.scratch_bytes);
  scalars_ = plan.scalars.data();
  // Planning rounds constants and does sums of its own, whose flags mean nothing.
  FloatState::take_flags();
  if (plan.prelude.empty()) return;
  own_scalars_ = plan.scalars;
  scalars_ = own_scalars_.data();
  for (const Step& step : plan.prelude) run_prelude_step(step);
  prelude_flags_ = FloatState::take_flags();
}

// Kernels know no count below the granule, so this computes the same value in every lane and keeps one.
void Pass::run_prelude_step(const Step& step) {
  if (step.family == Family::kInput) {
    own_scalars_[step.results[0].index] = read_single(job_.inputs[step.args[0].index], step.immediate);
    return;
  }
  Scalar lanes[2][kGranule];
  Operands operands = operands_of(step, kGranule);
  for (std::size_t i = 0; i < step.arg_count; i++) operands.args[i] = {&scalars_[step.args[i].index], true};
  for (std::size_t i = 0; i < step.result_count; i++) operands.results[i] = lanes[i];
  step.kernel(operands);
  for (std::size_t i = 0; i < step.result_count; i++) own_scalars_[step.results[i].index] = lanes[i][0];
}

unsigned Pass::run(const Block& block, Tallies& tallies) {
  if (!plan_) adopt(planner_.plan());
  const std::size_t padded_rows = round_up(block.rows, kGranule);
  for (std::size_t row = 0; row < padded_rows; row += plan_->strip_rows) {
    const std::size_t count = std::min(plan_->strip_rows, padded_rows - row);
    std::size_t next_prefetch = row + count;
    for (const Step& step : plan_->body) {
      if (step.is_elementary && count == plan_->strip_rows) {
        prefetch(*plan_, block, next_prefetch);
        next_prefetch += plan_->prefetch_rows;
      }
      if (step.loop) {
        step.loop(block.columns, scratch_.data(), row, row + count, scalars_, doubts_of(block, row));
      } else {
        run_kernel(step, block, row, count, tallies);
      }
    }
  }
  return prelude_flags_ | FloatState::take_flags();
}

std::byte* Pass::doubts_of(const Block& block, std::size_t row) const {
  return block.columns[ColumnLayout(tape_).marks()] + row / 8;
}

Operands Pass::operands_of(const Step& step, std::size_t count) const {
  Operands operands;
  operands.count = count;
  operands.immediate = step.immediate;
  if (step.family == Family::kLoad) {
    operands.table = job_.tables[step.immediate].data;
    operands.table_length = job_.tables[step.immediate].length;
  }
  return operands;
}

void Pass::run_kernel(const Step& step, const Block& block, std::size_t row, std::size_t count,
                      Tallies& tallies) {
  const auto address = [&](Location location) {
    if (location.space == Space::kSlot) return scratch_.data() + location.index * plan_->slot_bytes;
    return block.columns[location.index] + row * location.row_bytes;
  };
  Operands operands = operands_of(step, count);
  for (std::size_t i = 0; i < step.arg_count; i++) {
    const Location arg = step.args[i];
    operands.args[i] =
        arg.space == Space::kScalar ? Arg{&scalars_[arg.index], true} : Arg{address(arg), false};
  }
  for (std::size_t i = 0; i < step.result_count; i++) operands.results[i] = address(step.results[i]);
  if (step.family == Family::kDoubt) operands.results[0] = doubts_of(block, row);
  if (step.family != Family::kCheck) {
    step.kernel(operands);
    return;
  }
  Failures failures = {.rows = std::min(count, block.rows - row), .code = tape_.fault_codes[step.immediate]};
  operands.failures = &failures;
  step.kernel(operands);
  if (failures.count > 0) tallies.add({step.immediate, failures.count, block.place(row + failures.first)});
}

}  // namespace formula77
