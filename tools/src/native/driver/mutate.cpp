#include <future>
#include <random>

#include "commands.h"

namespace formula77::driver {
namespace {

class Mutator {
 public:
  explicit Mutator(std::uint64_t seed) : random_(seed) {}

  std::size_t below(std::size_t limit) { return random_() % limit; }

  void change(WordList& words) {
    if (words.empty()) return;
    const auto at = words.begin() + static_cast<std::ptrdiff_t>(below(words.size()));
    const std::size_t choice = below(40);
    if (choice == 0) {
      words.erase(at, words.end());
    } else if (choice == 1) {
      words.erase(at);
    } else if (choice == 2) {
      words.insert(at, other_word(words, *at));
    } else {
      *at = other_word(words, *at);
    }
  }

  // Now and then a column has the wrong length or kind, or shares memory with another.
  Job job_for(const Ports& ports, const Trial& ancestor, Arena& arena) {
    Job job;
    job.stops_at_fault = below(4) == 0;
    job.rows = below(4) == 0 ? below(700) : below(40);
    job.most_threads = below(8) == 0 ? 2 : 1;
    for (const Port port : ports.inputs)
      job.inputs.push_back(column(arena, port.kind, port.width * (below(6) ? job.rows : 1)));
    for (const Kind kind : ports.tables) {
      // A graph's array needs a table of just its size.
      const std::size_t index = job.tables.size();
      const bool keeps_length = index < ancestor.tables.size() && below(50) != 0;
      job.tables.push_back(
          column(arena, kind, keeps_length ? ancestor.tables[index].size() / element_bytes(kind) : below(5)));
    }
    for (const Port port : ports.outputs)
      job.outputs.push_back(column(arena, port.kind, port.width * job.rows));
    if (below(2)) job.status = column(arena, Kind::kBool, job.rows);
    if (below(10) == 0 && !job.inputs.empty() && !job.outputs.empty()) {
      job.outputs[below(job.outputs.size())] = job.inputs[below(job.inputs.size())];
    }
    return job;
  }

 private:
  std::uint32_t other_word(const WordList& words, std::uint32_t old) {
    constexpr std::uint32_t kEdges[] = {0,           1,           2,           255,        256,
                                        0x7fff'ffff, 0x8000'0000, 0x7ff0'0000, 0xffff'ffff};
    const std::uint32_t choices[] = {old + 1,
                                     old - 1,
                                     old ^ 1u << below(32),
                                     static_cast<std::uint32_t>(below(std::size(kOpcodes))),
                                     words[below(words.size())],
                                     kEdges[below(std::size(kEdges))]};
    return choices[below(std::size(choices))];
  }

  Column column(Arena& arena, Kind kind, std::size_t length) {
    if (below(500) == 0) kind = static_cast<Kind>(below(4));
    if (below(500) == 0) length = below(length + 3);
    Bytes bytes(length * element_bytes(kind));
    // Mostly zeros, so that integers are often small.
    for (std::byte& byte : bytes) byte = static_cast<std::byte>(below(3) == 0 ? below(256) : 0);
    return arena.column(kind, bytes);
  }

  std::mt19937_64 random_;
};

// A mutant may allow itself any number of steps. Gives whether it ended without being cancelled.
bool run_briefly(Program& program, Job job) {
  std::atomic<bool> is_cancelled = false;
  job.is_cancelled = &is_cancelled;
  auto running = std::async(std::launch::async, [&] { program.run(job); });
  is_cancelled = running.wait_for(std::chrono::milliseconds(200)) == std::future_status::timeout;
  running.get();
  return !is_cancelled;
}

}  // namespace

bool mutate(std::span<const Trial> trials, std::uint64_t seed, std::uint64_t most,
            std::chrono::seconds limit) {
  // A mutant that runs is a parent in its turn, so that tapes drift far from anything that lowering writes.
  std::vector<Code> parents;
  for (const Trial& trial : trials) parents.push_back(trial.code);
  const std::vector<Settings> ways = every_way();
  const auto deadline = std::chrono::steady_clock::now() + limit;
  Mutator mutator(seed);
  std::size_t tried = 0;
  std::size_t ran = 0;
  for (; tried < most && std::chrono::steady_clock::now() < deadline; tried++) {
    const std::size_t family = mutator.below(parents.size());
    Code mutant = parents[family];
    for (std::size_t changes = 1 + mutator.below(3); changes > 0; changes--)
      mutator.change(mutant[mutant[1].empty() ? 0 : mutator.below(2)]);
    try {
      Settings way = ways[mutator.below(ways.size())];
      way.strip_rows = kStripRows[mutator.below(std::size(kStripRows))];
      const std::unique_ptr<Program> program = make_program(mutant, way);
      Arena arena(mutator.below(2));
      if (run_briefly(*program, mutator.job_for(program->ports(), trials[family], arena))) {
        parents[family] = std::move(mutant);
      }
      ran++;
    } catch (const BadInput&) {
      // A refusal is the right answer to most of them.
    }
  }
  std::printf("%zu mutated tapes and graphs: %zu ran, and the rest were refused\n", tried, ran);
  return ran > 0;
}

}  // namespace formula77::driver
