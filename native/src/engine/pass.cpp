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
void prefetch(const Plan& plan, const Strip& strip, std::size_t row) {
  constexpr int kForReading = 0;
  constexpr int kIntoSecondLevel = 2;
  for (const Location column : plan.prefetched) {
    const auto start = reinterpret_cast<std::uintptr_t>(strip.columns[column.index]) + row * column.row_bytes;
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
  for (const Call& call : plan.prelude) run_prelude_call(call);
  prelude_flags_ = FloatState::take_flags();
}

// Kernels know no count below the granule, so this computes the same value in every lane and keeps one.
void Pass::run_prelude_call(const Call& call) {
  if (call.family == Family::kInput) {
    own_scalars_[call.results[0].index] = read_single(job_.inputs[call.args[0].index], call.immediate);
    return;
  }
  Scalar lanes[2][kGranule];
  Operands operands = operands_of(call, kGranule);
  for (std::size_t i = 0; i < call.arg_count; i++) operands.args[i] = {&scalars_[call.args[i].index], true};
  for (std::size_t i = 0; i < call.result_count; i++) operands.results[i] = lanes[i];
  call.kernel(operands);
  for (std::size_t i = 0; i < call.result_count; i++) own_scalars_[call.results[i].index] = lanes[i][0];
}

unsigned Pass::run(const Strip& strip, Tallies& tallies) {
  if (!plan_) adopt(planner_.plan());
  const std::size_t padded_rows = round_up(strip.rows, kGranule);
  for (std::size_t row = 0; row < padded_rows; row += plan_->tile_rows) {
    const std::size_t count = std::min(plan_->tile_rows, padded_rows - row);
    std::size_t next_prefetch = row + count;
    for (const Call& call : plan_->body) {
      if (call.is_elementary && count == plan_->tile_rows) {
        prefetch(*plan_, strip, next_prefetch);
        next_prefetch += plan_->prefetch_rows;
      }
      if (call.loop) {
        call.loop(strip.columns, scratch_.data(), row, row + count, scalars_, doubts_of(strip, row));
      } else {
        run_kernel(call, strip, row, count, tallies);
      }
    }
  }
  return prelude_flags_ | FloatState::take_flags();
}

std::byte* Pass::doubts_of(const Strip& strip, std::size_t row) const {
  return strip.columns[ColumnLayout(tape_).marks()] + row / 8;
}

Operands Pass::operands_of(const Call& call, std::size_t count) const {
  Operands operands;
  operands.count = count;
  operands.immediate = call.immediate;
  if (call.family == Family::kLoad) {
    operands.table = job_.tables[call.immediate].data;
    operands.table_length = job_.tables[call.immediate].length;
  }
  return operands;
}

void Pass::run_kernel(const Call& call, const Strip& strip, std::size_t row, std::size_t count,
                      Tallies& tallies) {
  const auto address = [&](Location location) {
    if (location.space == Space::kSlot) return scratch_.data() + location.index * plan_->slot_bytes;
    return strip.columns[location.index] + row * location.row_bytes;
  };
  Operands operands = operands_of(call, count);
  for (std::size_t i = 0; i < call.arg_count; i++) {
    const Location arg = call.args[i];
    operands.args[i] =
        arg.space == Space::kScalar ? Arg{&scalars_[arg.index], true} : Arg{address(arg), false};
  }
  for (std::size_t i = 0; i < call.result_count; i++) operands.results[i] = address(call.results[i]);
  if (call.family == Family::kDoubt) operands.results[0] = doubts_of(strip, row);
  if (call.family != Family::kCheck) {
    call.kernel(operands);
    return;
  }
  Failures failures = {.rows = std::min(count, strip.rows - row), .code = tape_.fault_codes[call.immediate]};
  operands.failures = &failures;
  call.kernel(operands);
  if (failures.count > 0) tallies.add({call.immediate, failures.count, strip.place(row + failures.first)});
}

}  // namespace formula77
