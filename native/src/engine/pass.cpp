#include "engine/pass.h"

#include <algorithm>

#include "engine/float_state.h"

namespace formula77 {
namespace {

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
  if (plan_ && plan_->is_final) return;
  planner_.expect(rows);
  const Plan& best = planner_.plan();
  if (&best != plan_) adopt(best);
}

void Pass::adopt(const Plan& plan) {
  plan_ = &plan;
  if (plan.scratch_bytes > workspace_.scratch_bytes) {
    workspace_.scratch = Buffer(plan.scratch_bytes);
    workspace_.scratch_bytes = plan.scratch_bytes;
  }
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
    own_scalars_[call.results[0].index] = inputs_[call.args[0].index].scalar_at(call.immediate);
    return;
  }
  Scalar lanes[2][kGranule];
  Operands operands = operands_of(call, kGranule);
  for (std::size_t i = 0; i < call.arg_count; i++) operands.args[i] = {&scalars_[call.args[i].index], true};
  for (std::size_t i = 0; i < call.result_count; i++) operands.results[i] = lanes[i];
  call.kernel(operands);
  for (std::size_t i = 0; i < call.result_count; i++) own_scalars_[call.results[i].index] = lanes[i][0];
}

unsigned Pass::run(const Strip& strip, std::size_t begin) {
  if (!plan_) adopt(planner_.plan());
  const std::size_t padded_rows = round_up(strip.rows, kGranule);
  for (std::size_t row = begin; row < padded_rows; row += plan_->tile_rows) {
    const std::size_t count = std::min(plan_->tile_rows, padded_rows - row);
    std::size_t next_prefetch = row + count;
    for (const Call& call : plan_->body) {
      if (call.is_elementary && count == plan_->tile_rows) {
        prefetch(*plan_, strip, next_prefetch);
        next_prefetch += plan_->prefetch_rows;
      }
      if (call.loop) {
        call.loop(strip.columns.data(), workspace_.scratch.data(), row, row + count, scalars_,
                  strip.marks() + row / 8);
      } else {
        run_kernel(call, strip, row, count);
      }
    }
  }
  return prelude_flags_ | FloatState::take_flags();
}

Operands Pass::operands_of(const Call& call, std::size_t count) const {
  Operands operands;
  operands.count = count;
  operands.immediate = call.immediate;
  operands.wanted = nullptr;
  if (call.family == Family::kLoad) {
    operands.table = workspace_.tables[call.immediate].data;
    operands.table_length = workspace_.tables[call.immediate].length;
  }
  return operands;
}

void Pass::run_kernel(const Call& call, const Strip& strip, std::size_t row, std::size_t count) {
  const auto address = [&](Location location) {
    if (location.space == Space::kSlot) return workspace_.scratch.data() + location.index * plan_->slot_bytes;
    return strip.columns[location.index] + row * location.row_bytes;
  };
  Operands operands = operands_of(call, count);
  for (std::size_t i = 0; i < call.arg_count; i++) {
    const Location arg = call.args[i];
    operands.args[i] =
        arg.space == Space::kScalar ? Arg{&scalars_[arg.index], true} : Arg{address(arg), false};
  }
  for (std::size_t i = 0; i < call.result_count; i++) operands.results[i] = address(call.results[i]);
  if (strip.wanted) operands.wanted = strip.wanted + row / 8;
  if (call.family == Family::kDoubt)
    operands.results[0] = strip.marks() + call.immediate * kPlaneBytes + row / 8;
  if (call.family == Family::kCheck || call.family == Family::kFetch) {
    workspace_.delegate.run(call, operands, strip, row);
  } else {
    call.kernel(operands);
  }
}

}  // namespace formula77
