#include "graph/cohort.h"

#include <algorithm>
#include <utility>

#include "graph/loops.h"
#include "graph/moves.h"

namespace formula77 {
namespace {

// Rough nanoseconds for one value: to move it to another lane, and to copy it under a mask.
constexpr double kMoveCost = 0.4;
constexpr double kBlendCost = 0.07;
// What packing takes, however few the rows.
constexpr double kFixedPackingCost = 80;

double as_number(std::size_t count) { return static_cast<double>(count); }

}  // namespace

std::size_t Cohort::count_of(const LaneSet& lanes) const {
  return task_.kernels.count(lanes.words(), LaneSet::words_for(span_));
}

std::size_t Cohort::list(LaneList& list, const LaneSet& lanes) const {
  return task_.kernels.list(list.data(), lanes.words(), LaneSet::words_for(span_));
}

void Cohort::lay_out(const std::vector<bool>& single) {
  const ColumnLayout layout(node_->exact);
  while (own_.size() < layout.marks()) own_.push_back(pool_.make());
  planes_.resize(std::max(planes_.size(), 1 + node_->exact.marked.size()));
  columns_.assign(own_.begin(), own_.begin() + static_cast<std::ptrdiff_t>(layout.marks()));
  columns_.push_back(reinterpret_cast<std::byte*>(planes_.data()));
  first_output_ = layout.output(0);
  reads_.clear();
  for (std::size_t column = 0; column < node_->reads.size(); column++) {
    if (single[column] || (node_->loop && column == node_->loop->turns.read)) continue;
    const CellId cell = node_->reads[column];
    reads_.push_back({column, cell, task_.graph.cells[cell].kind});
    columns_[column] = strip_->memory.cell(cell);
  }
}

void Cohort::enter(GraphStrip& strip, const GraphNode& node, const std::vector<bool>& single,
                   const LaneSet& homes) {
  strip_ = &strip;
  node_ = &node;
  lay_out(single);
  span_ = strip.span;
  unsaved_ = active_ = homes;
  count_ = count_of(homes);
  turns_ = 0;
  has_unshielded_lanes_ = count_ < padded_span();
  keeps_other_lanes_ = node.loop.has_value();
  is_packed_ = false;
  waste_ = 0;
  accesses_ = {.by_vector = span_ * node.traits.array_accesses};

  const bool needs_shield = node.traits.has_slow_paths || span_ < padded_span();
  const std::size_t blends = (needs_shield ? reads_.size() : 0) + (node.loop ? 2 : node.writes.size());
  if (is_packing_worthwhile(as_number(span_ * blends) * kBlendCost)) return pack();
  start_turns();
  if (needs_shield && has_unshielded_lanes_) shield();
}

// The active lanes have all taken the same number.
void Cohort::start_turns() {
  if (!node_->loop) return;
  const std::int32_t in_loop = kNoTurnsYet + turns_;
  const std::int32_t idle = 0;
  task_.kernels.narrow.blend(own_[node_->loop->turns.read], active_.words(), {&in_loop, true}, {&idle, true},
                             padded_span());
}

bool Cohort::is_packing_worthwhile(double cost_of_staying) {
  const auto [by_vector, one_by_one] = std::exchange(accesses_, {});
  const std::size_t packed_span = round_up(count_, kGranule);
  if (packed_span == padded_span()) return false;
  // Once rows are packed, even those that share a subscript fetch and store one by one.
  const double computing = as_number(span_) * node_->traits.nanoseconds_per_row;
  const double turn_now =
      computing + 2 * (as_number(by_vector) * kBlendCost + as_number(one_by_one) * kMoveCost);
  const double turn_of_all_packed = computing + 2 * as_number(by_vector + one_by_one) * kMoveCost;
  const double turn_packed = turn_of_all_packed * as_number(packed_span) / as_number(padded_span());
  waste_ = std::max(0.0, waste_ + turn_now - turn_packed);
  // Besides its cells, a row has its home listed, and its turns counted.
  const std::size_t moves = count_ * (reads_.size() + node_->writes.size() + 2);
  return waste_ + cost_of_staying > kFixedPackingCost + as_number(moves) * kMoveCost;
}

void Cohort::pack_if_worthwhile() {
  if (is_packing_worthwhile(0)) pack();
}

void Cohort::pack() {
  retire_leavers();
  LaneList& lanes = is_packed_ ? listed_lanes_ : homes_;
  list(lanes, active_);
  // The rest of the last granule repeats the last row.
  std::fill_n(&lanes[count_], kGranule, lanes[count_ - 1]);
  const std::size_t packed_span = round_up(count_, kGranule);
  for (const Read& read : reads_) {
    task_.kernels_for(read.kind).gather(own_[read.column], columns_[read.column], lanes.data(), packed_span);
    columns_[read.column] = own_[read.column];
  }
  if (is_packed_) task_.kernels.narrow.gather(homes_.data(), homes_.data(), lanes.data(), packed_span);
  LaneSet home_set;
  add_homes(home_set, active_);
  home_set_ = home_set;

  is_packed_ = true;
  span_ = count_;
  unsaved_ = active_ = LaneSet::below(count_);
  has_unshielded_lanes_ = keeps_other_lanes_ = false;
  waste_ = 0;
  start_turns();
}

void Cohort::shield() {
  retire_leavers();
  const auto leader = static_cast<std::size_t>(active_.first());
  for (const Read& read : reads_) {
    const std::byte* column = columns_[read.column];
    task_.kernels_for(read.kind).blend(own_[read.column], active_.words(), {column, false},
                                       {column + leader * lane_bytes(read.kind), true}, padded_span());
    columns_[read.column] = own_[read.column];
  }
  has_unshielded_lanes_ = keeps_other_lanes_ = false;
  waste_ += as_number(span_ * reads_.size()) * kBlendCost;
}

void Cohort::add_homes(LaneSet& homes, const LaneSet& lanes) const {
  if (is_packed_) {
    task_.kernels.deposit(homes.words(), lanes.words(), home_set_.words(), LaneSet::words_for(strip_->span));
  } else {
    homes |= lanes;
  }
}

ArrayAccess Cohort::access(Arg offsets, const LaneSet& mask, Range lanes) const {
  return {.offsets = offsets,
          .count = lanes.size(),
          .mask = mask.bytes() + lanes.begin / 8,
          .homes = is_packed_ ? &homes_[lanes.begin] : nullptr,
          .first = static_cast<Lane>(lanes.begin),
          .leader = mask.first()};
}

void Cohort::note_access(bool is_by_vector, std::size_t rows) {
  (is_by_vector ? accesses_.by_vector : accesses_.one_by_one) += rows;
}

void Cohort::fetch(const Operands& operands, std::size_t lane) {
  const ArrayKernels& kernels = task_.array_kernels_for(task_.graph.arrays[operands.immediate].kind);
  const ArrayAccess rows = access(operands.args[0], active_, {lane, lane + operands.count});
  note_access(kernels.fetch(operands.results[0], strip_->memory.array(operands.immediate), rows), rows.count);
}

Arg Cohort::argument(const Operand& operand) const {
  return operand.port ? Arg{output(*operand.port), false} : Arg{&operand.constant, true};
}

void Cohort::make_stores() {
  for (const Store& store : node_->stores) {
    const LaneSet mask = store.guard_plane == kNoPlane ? active_ : active_ & planes_[store.guard_plane];
    if (mask.is_empty()) continue;
    const RowArray& shape = task_.graph.arrays[store.array];
    ArrayLanes array = strip_->memory.array(store.array);
    const auto store_at = [&](const ArrayKernels& kernels, Arg offsets) {
      const ArrayAccess rows = access(offsets, mask, {0, padded_span()});
      note_access(kernels.store(array, rows, argument(store.value)), rows.count);
    };
    if (store.offset) {
      store_at(task_.array_kernels_for(shape.kind), argument(*store.offset));
      continue;
    }
    // A bool is 32 equal bits, so it fills a word of them as it is.
    array.size = static_cast<std::int32_t>(shape.words());
    for (std::int32_t word = 0; word < array.size; word++) {
      store_at(task_.kernels_for(shape.kind).arrays, {&word, true});
    }
  }
}

void Cohort::carry(const LaneSet& stays) {
  const auto exchange = [&](Carried value) {
    const std::size_t written = first_output_ + value.write;
    std::swap(own_[value.read], own_[written]);
    columns_[value.read] = own_[value.read];
    columns_[written] = own_[written];
  };
  for (const Carried cell : node_->loop->cells) exchange(cell);
  exchange(node_->loop->turns);
  turns_++;
  active_ &= stays;
  const std::size_t before = std::exchange(count_, count_of(active_));
  if (count_ < before) has_unshielded_lanes_ = true;
}

LaneSet Cohort::find_unchanged() const {
  LaneSet unchanged = active_;
  for (const Carried cell : node_->loop->cells) {
    const Kind kind = node_->exact.inputs[cell.read].kind;
    const bool are_floats = kind == Kind::kF32 || kind == Kind::kF64;
    task_.kernels_for(kind).keep_same(unchanged.words(), columns_[cell.read], output(cell.write), are_floats,
                                      padded_span());
  }
  return unchanged;
}

void Cohort::retire_leavers() {
  if (turns_ == 0) return;
  const LaneSet leavers = unsaved_ - active_;
  if (leavers.is_empty()) return;
  keeps_other_lanes_ = false;
  save(leavers, false);
  count_turns(leavers);
  unsaved_ = active_;
}

void Cohort::leave() {
  save(unsaved_, node_->loop && count_ > 0);
  if (turns_ <= 1) return;
  count_turns(unsaved_ - active_);
  if (count_ == 0) return;
  const Edge& edge = node_->edges.front();
  LaneSet stayers;
  add_homes(stayers, active_);
  strip_->counts[edge.counter].add(stayers, static_cast<std::uint64_t>(turns_ - 1) * edge.amount);
}

void Cohort::count_turns(const LaneSet& leavers) {
  if (!node_->traits.has_later_steps) return;
  const Edge& edge = node_->edges.front();
  std::uint64_t* counts = strip_->counts[edge.counter].own_parts();
  const auto* turns = reinterpret_cast<const std::int32_t*>(columns_[node_->loop->turns.read]);
  if (!is_packed_) return task_.kernels.add_times(counts, leavers.words(), edge.amount, turns, padded_span());
  const std::size_t count = list(listed_lanes_, leavers);
  for (const Lane lane : std::span(listed_lanes_).first(count)) {
    counts[homes_[lane]] += static_cast<std::uint64_t>(turns[lane]) * edge.amount;
  }
}

std::size_t Cohort::column_written(std::size_t write) const {
  return node_->loop ? node_->loop->cells[write].read : first_output_ + write;
}

void Cohort::save(const LaneSet& lanes, bool may_come_back) {
  const std::size_t count = count_of(lanes);
  const bool are_many = as_number(count) * 2 * kMoveCost > as_number(span_) * kBlendCost;
  if (!is_packed_ && (are_many || keeps_other_lanes_)) return save_in_place(lanes, count, may_come_back);
  const bool is_in_turn = is_packed_ && count == span_;
  const Lane* homes = is_packed_ ? homes_.data() : listed_lanes_.data();
  if (!is_in_turn) list(listed_lanes_, lanes);
  if (!is_in_turn && is_packed_) {
    for (std::size_t i = 0; i < count; i++) listed_homes_[i] = homes_[listed_lanes_[i]];
    homes = listed_homes_.data();
  }
  for (std::size_t write = 0; write < node_->writes.size(); write++) {
    if (!may_come_back && !node_->traits.is_needed_later[write]) continue;
    const Kind kind = node_->exact.outputs[write].kind;
    std::byte* cell = strip_->memory.cell(node_->writes[write]);
    const std::byte* values = columns_[column_written(write)];
    if (is_in_turn) {
      move_lanes(kind, cell, homes, values, InTurn{}, count);
    } else {
      move_lanes(kind, cell, homes, values, listed_lanes_.data(), count);
    }
  }
}

void Cohort::save_in_place(const LaneSet& lanes, std::size_t count, bool may_come_back) {
  for (std::size_t write = 0; write < node_->writes.size(); write++) {
    if (!may_come_back && !node_->traits.is_needed_later[write]) continue;
    std::byte*& cell = strip_->memory.cell(node_->writes[write]);
    std::byte*& values = own_[column_written(write)];
    if (count == span_ || keeps_other_lanes_) {
      std::swap(cell, values);
    } else {
      const ValueKernels& kernels = task_.kernels_for(node_->exact.outputs[write].kind);
      kernels.blend(cell, lanes.words(), {values, false}, {cell, false}, padded_span());
    }
  }
}

}  // namespace formula77
