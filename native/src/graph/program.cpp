#include "graph/program.h"

#include <algorithm>
#include <chrono>
#include <thread>

#include "engine/pool.h"
#include "graph/worker.h"

namespace formula77 {
namespace {

const LaneKernels& lane_kernels([[maybe_unused]] Isa isa) {
#if defined(__x86_64__)
  if (isa == Isa::kAvx512) return avx512::kLaneKernels;
  if (isa == Isa::kAvx2) return avx2::kLaneKernels;
#endif
  return baseline::kLaneKernels;
}

// Long strips spread the cost of choosing a node, and short ones keep the rows' memory in the cache.
std::size_t choose_lanes(const Graph& graph, Settings settings) {
  constexpr std::size_t kShortStrip = 128;
  constexpr std::size_t kCachedArrayBytes = 512 << 10;
  // Only what rows use is allocated, which in a large graph is a small part of this.
  constexpr std::size_t kMostBytes = 32 << 20;
  std::size_t array_bytes = 1;
  for (const RowArray& array : graph.arrays) array_bytes += array.words() * lane_bytes(array.kind);
  std::size_t ports = 0;
  for (const GraphNode& node : graph.nodes) ports = std::max(ports, ColumnLayout(node.exact).size());
  const std::size_t row_bytes = array_bytes + (graph.cells.size() + ports) * sizeof(double);

  const std::size_t for_cache = std::clamp(kCachedArrayBytes / array_bytes, kShortStrip, kMostLanes);
  const std::size_t wanted = settings.strip_rows > 0 ? settings.strip_rows : round_down(for_cache, kGranule);
  const std::size_t fitting = std::clamp<std::size_t>(kMostBytes / row_bytes, 1, kMostLanes);
  return std::min(wanted, fitting < kGranule ? fitting : round_down(fitting, kGranule));
}

void require_array_tables(const Job& job, const Graph& graph) {
  for (const RowArray& array : graph.arrays) {
    if (array.table && job.tables[*array.table].length != array.size) {
      throw BadInput("table " + std::to_string(*array.table) + " of the job must have " +
                     std::to_string(array.size) + " elements");
    }
  }
}

// Hands out the pieces of a job in rising order. They shrink towards the end, so that threads end together.
class Pieces {
 public:
  Pieces(const GraphTask& task, std::size_t first, std::size_t threads)
      : task_(task), threads_(threads), next_(first) {}

  std::optional<Range> claim() {
    // A piece's stragglers all end with it, and it holds a bit for each row and place that has a fault.
    constexpr std::size_t kMostRows = 1 << 16;
    const std::lock_guard lock(mutex_);
    if (next_ >= std::min(task_.job.rows, task_.end_row())) return std::nullopt;
    const std::size_t left = task_.job.rows - next_;
    const std::size_t share = std::min(threads_ == 1 ? left : left / (2 * threads_) + 1, kMostRows);
    const std::size_t unit = share > task_.lanes ? task_.lanes : std::min(task_.lanes, 4 * kGranule);
    const std::size_t rows = std::min(left, round_up(share, unit));
    next_ += rows;
    return Range{next_ - rows, next_};
  }

 private:
  const GraphTask& task_;
  const std::size_t threads_;
  std::mutex mutex_;
  std::size_t next_;
};

// The rows that are run first, alone and timed: only running a graph tells how long its loops are.
std::size_t sample_rows(const GraphTask& task, When split) {
  if (task.job.most_threads <= 1 || split != When::kWhereItPays || task.job.rows < 4 * kGranule) return 0;
  return std::min(round_up(task.job.rows / 16, kGranule), task.lanes);
}

std::size_t threads_that_pay(const Job& job, std::size_t sampled_rows, std::chrono::nanoseconds time) {
  // Waking a thread and giving it memory takes about this long.
  constexpr std::chrono::microseconds kCost(100);
  const auto worth = static_cast<std::size_t>(std::chrono::duration<double>(time) / kCost *
                                              static_cast<double>(job.rows / sampled_rows));
  return std::clamp<std::size_t>(std::min(worth, job.rows / kGranule), 1, job.most_threads);
}

}  // namespace

GraphProgram::GraphProgram(Words words, Settings settings)
    : graph_(read_graph(words)), settings_(settings.supported()), lanes_(choose_lanes(graph_, settings)) {}

std::vector<Tally> GraphProgram::run(const Job& job) {
  validate(job, graph_);
  require_array_tables(job, graph_);
  if (job.rows == 0) return {};
  const std::shared_ptr<GraphPlanners> planners =
      planners_.find(single_inputs(job, graph_), graph_, settings_);
  const std::size_t lanes = std::min(lanes_, job.rows < kGranule ? job.rows : round_up(job.rows, kGranule));
  GraphTask task = {job, graph_, *planners, lane_kernels(settings_.isa), lanes};
  JobTallies tallies(task);
  GraphWorker own_worker(task);

  std::size_t threads = settings_.split == When::kAlways ? std::max(job.most_threads, 1u) : 1;
  const Range sample = {0, sample_rows(task, settings_.split)};
  if (sample.size() > 0) {
    const auto start = std::chrono::steady_clock::now();
    tallies.add(sample, own_worker.run(sample));
    threads = threads_that_pay(job, sample.size(), std::chrono::steady_clock::now() - start);
  }
  Pieces pieces(task, sample.end, threads);
  const auto work = [&](GraphWorker& worker) {
    while (const std::optional<Range> piece = pieces.claim()) tallies.add(*piece, worker.run(*piece));
  };
  share(static_cast<unsigned>(threads), [&, caller = std::this_thread::get_id()] {
    if (std::this_thread::get_id() == caller) return work(own_worker);
    work(*std::make_unique<GraphWorker>(task));
  });
  return tallies.in_order();
}

}  // namespace formula77
