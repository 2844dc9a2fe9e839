// The faults of a graph's rows, which come in no order of rows, and many times over in a loop.
#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <vector>

#include "graph/task.h"

namespace formula77 {

// A place's tally. `time` orders the tallies that have one row.
struct PlaceTally {
  Tally tally;
  std::uint64_t time;
};

using PlaceTallies = std::map<std::uint32_t, PlaceTally>;

// Records the faults of one piece of the job, and writes its rows' status.
class FaultLog {
 public:
  explicit FaultLog(GraphTask& task) : task_(task) {}

  void start(Range piece);
  // Each row's faults must come in the order of time.
  void add(std::uint32_t check, std::size_t row);
  PlaceTallies finish();

 private:
  struct Record {
    PlaceTally first;
    // Whether each row of the piece has failed here.
    std::vector<bool> has_failed;
  };

  Record& record_of(std::uint32_t place);
  void write_status(const GraphCheck& check, std::size_t row);

  GraphTask& task_;
  Range piece_ = {0, 0};
  // The piece's lowest row with a fatal fault, where the job stops at one.
  std::size_t stop_row_ = SIZE_MAX;
  std::map<std::uint32_t, Record> by_place_;
  // Whether each row has a status that no later fault may replace.
  std::vector<bool> has_status_;
  std::uint64_t clock_ = 0;
};

// Adds up the tallies of a job's pieces. Any thread may use it.
class JobTallies {
 public:
  explicit JobTallies(const GraphTask& task) : task_(task) {}

  void add(Range piece, const PlaceTallies& tallies);
  // By row, and within a row by time.
  std::vector<Tally> in_order();

 private:
  const GraphTask& task_;
  std::mutex mutex_;
  // By first row. Pieces are kept apart only where the job may yet turn out to stop before them.
  std::map<std::size_t, PlaceTallies> by_piece_;
};

}  // namespace formula77
