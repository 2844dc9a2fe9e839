#include "generator/generator.h"

#include <algorithm>

#include "generator/allocator.h"
#include "generator/order.h"
#include "generator/translator.h"
#include "kernels/kernel.h"

namespace formula77 {

using namespace x86;

namespace {

// A formula is often one long chain, such as Horner's rule, in which each step waits for the one before.
// The processor fills those waits only with other rows' steps that come soon after.
std::size_t copies_that_fit(const Listing& body, Isa isa) {
  constexpr std::size_t kMostOperations = 600;
  const std::size_t vectors = body.peak_demand(false);
  const std::size_t masks = body.peak_demand(true);
  const auto fits = [&](std::size_t copies) {
    return copies * body.operations.size() <= kMostOperations && copies * masks < kMaskRegisters &&
           copies * vectors <= vector_registers(isa);
  };
  std::size_t copies = kGranule / lane_count(isa);
  while (copies > 1 && !fits(copies)) copies /= 2;
  return copies;
}

std::vector<Location> columns_of(std::span<const Action> actions, const Dataflow& dataflow) {
  std::vector<Location> columns;
  for (const Action& action : actions) add_columns(columns, action, dataflow);
  return columns;
}

}  // namespace

bool can_fuse(const Action& action) {
  switch (action.family) {
    case Family::kCheck:
    case Family::kFetch:
    case Family::kLoad:
    case Family::kPowi:
    case Family::kPowiOverflows:
    case Family::kCpowi:
      return false;
    case Family::kRem:
      return action.kind == Kind::kI32;
    default:
      return !action.is_elementary;
  }
}

std::size_t Generator::add_loop(std::span<const Action> actions) {
  const Frame frame(slot_bytes_, columns_of(actions, dataflow_));
  LaneWriter body(assembler_.isa(), pool_);
  Translator translator(dataflow_, frame, body);
  for (const Action& action : actions) translator.add(action);
  const bool has_doubts = translator.finish();

  const std::size_t lanes = lane_count(assembler_.isa());
  const std::size_t copies = copies_that_fit(body.listing(), assembler_.isa());
  Listing listing = body.listing().interleaved(copies, lanes);
  hide_latencies(listing, assembler_.isa());

  const std::size_t entry = code().size();
  Allocator allocator(listing, assembler_, Address{kScratch} + slot_count_ * slot_bytes_);
  enter(frame);
  allocator.emit_invariants();
  assembler_.align(32);
  const std::size_t top = code().size();
  allocator.emit_body();
  end_turn(copies * lanes, has_doubts, top);
  leave(frame);
  spill_bytes_ = std::max(spill_bytes_, allocator.spill_bytes());
  return entry;
}

void Generator::enter(const Frame& frame) {
  for (const General reg : frame.borrowed_registers()) assembler_.push(reg);
  for (std::size_t i = 0; i < frame.near_count(); i++) {
    assembler_.load(kColumnRegisters[i], Address{kColumnTable} + frame.columns()[i].index * sizeof(void*));
  }
  if (frame.near_count() < frame.columns().size()) assembler_.load_address(kFarTable, {kColumnTable});
  assembler_.clear(kTileRow);
}

void Generator::end_turn(std::size_t rows, bool has_doubts, std::size_t top) {
  if (has_doubts) assembler_.load_address(kDoubts, Frame::rows_later({kDoubts}, rows));
  assembler_.load_address(kTileRow, Address{kTileRow} + rows);
  assembler_.load_address(kRow, Address{kRow} + rows);
  assembler_.repeat_while_below(kRow, kEnd, top);
}

void Generator::leave(const Frame& frame) {
  const std::span<const General> borrowed = frame.borrowed_registers();
  for (auto reg = borrowed.rbegin(); reg != borrowed.rend(); ++reg) assembler_.pop(*reg);
  assembler_.leave();
}

}  // namespace formula77
