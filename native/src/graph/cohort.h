// The rows of a strip that run a node together, and the columns that the node's plans work on.
#pragma once

#include <span>
#include <vector>

#include "graph/strip.h"

namespace formula77 {

// A row's lane in the strip is its home. Lanes here are the same, until the rows are packed side by side.
//
// Plans compute whole granules and know of no masks, so idle lanes compute on whatever they hold. Where that
// raises flags or may take a slow path, they are shielded: each then repeats the work of an active lane.
class Cohort {
 public:
  Cohort(const GraphTask& task, ColumnPool& pool) : task_(task), pool_(pool) {}

  // `single` tells which of the node's reads have no column.
  void enter(GraphStrip& strip, const GraphNode& node, const std::vector<bool>& single, const LaneSet& homes);

  // In the order of ColumnLayout.
  std::span<std::byte* const> columns() const { return columns_; }
  const std::byte* output(std::size_t port) const { return columns_[first_output_ + port]; }
  // Plane 0 has the doubts. Marks in lanes that are not active mean nothing.
  LaneSet& plane(std::size_t index) { return planes_[index]; }

  // The lanes to compute.
  std::size_t span() const { return span_; }
  const LaneSet& active() const { return active_; }
  std::size_t count() const { return count_; }
  std::size_t row_of(std::size_t lane) const { return strip_->row_of(is_packed_ ? homes_[lane] : lane); }
  // Adds the homes of these lanes to a set.
  void add_homes(LaneSet& homes, const LaneSet& lanes) const;

  bool has_unshielded_lanes() const { return has_unshielded_lanes_; }
  void shield();

  // The operands start at `lane`.
  void fetch(const Operands& operands, std::size_t lane);
  void make_stores();

  // For a loop: makes the turn's writes the next one's reads. Only the lanes that stay remain active.
  void carry(const LaneSet& stays);
  // The active lanes in which the turn just carried has changed no cell.
  LaneSet find_unchanged() const;
  // Packs the rows, once idle lanes have cost as much as that will.
  void pack_if_worthwhile();

  // Saves what the node wrote. For a loop, counts each row's turns but the last.
  void leave();

 private:
  struct Read {
    std::size_t column;
    CellId cell;
    Kind kind;
  };

  // The rows that have fetched or stored since the last turn began, once for each time.
  struct Accesses {
    std::size_t by_vector = 0;
    std::size_t one_by_one = 0;
  };

  std::size_t padded_span() const { return round_up(span_, kGranule); }
  std::size_t count_of(const LaneSet& lanes) const;
  std::size_t list(LaneList& list, const LaneSet& lanes) const;
  void lay_out(const std::vector<bool>& single);
  bool is_packing_worthwhile(double cost_of_staying);
  void pack();
  void start_turns();
  void retire_leavers();
  void save(const LaneSet& lanes, bool may_come_back);
  void save_in_place(const LaneSet& lanes, std::size_t count, bool may_come_back);
  void count_turns(const LaneSet& leavers);
  std::size_t column_written(std::size_t write) const;
  ArrayAccess access(Arg offsets, const LaneSet& mask, Range lanes) const;
  void note_access(bool is_by_vector, std::size_t rows);
  Arg argument(const Operand& operand) const;

  const GraphTask& task_;
  ColumnPool& pool_;
  GraphStrip* strip_ = nullptr;
  const GraphNode* node_ = nullptr;
  std::vector<Read> reads_;
  std::size_t first_output_ = 0;

  // A column is the cohort's own at the same place, or else a cell that is read where it lies.
  std::vector<std::byte*> columns_;
  std::vector<std::byte*> own_;
  std::vector<LaneSet> planes_;

  std::size_t span_ = 0;
  LaneSet active_;
  std::size_t count_ = 0;
  // The active lanes, and those of rows that have left the loop but are not saved yet.
  LaneSet unsaved_;
  std::int32_t turns_ = 0;
  bool has_unshielded_lanes_ = false;
  // Whether a loop's columns still have each cell's value in the lanes of rows that never entered it.
  bool keeps_other_lanes_ = false;
  // Nanoseconds lost so far by not packing.
  double waste_ = 0;
  Accesses accesses_;

  // Packing keeps the order of the rows, so both of these tell the home of each lane.
  bool is_packed_ = false;
  LaneSet home_set_;
  LaneList homes_;

  LaneList listed_lanes_;
  LaneList listed_homes_;
};

}  // namespace formula77
