#include "trial.h"

#include <algorithm>
#include <stdexcept>

#include "engine/buffer.h"
#include "engine/program.h"
#include "graph/program.h"
#include "system.h"

namespace formula77::driver {
namespace {

template <class T>
std::vector<T> read_blob(std::FILE* file) {
  std::uint32_t bytes = 0;
  if (std::fread(&bytes, sizeof bytes, 1, file) != 1) return {};
  std::vector<T> values(bytes / sizeof(T));
  if (bytes > 0 && std::fread(values.data(), bytes, 1, file) != 1)
    throw std::runtime_error("the trials are cut short");
  return values;
}

std::vector<Bytes> read_columns(std::FILE* file, std::size_t count) {
  std::vector<Bytes> columns(count);
  for (Bytes& column : columns) column = read_blob<std::byte>(file);
  return columns;
}

}  // namespace

std::unique_ptr<Program> make_program(const Code& code, Settings settings) {
  if (code[1].empty()) return std::make_unique<GraphProgram>(code[0], settings);
  return std::make_unique<TapeProgram>(code[0], code[1], settings);
}

std::vector<Trial> read_trials(std::FILE* file) {
  std::vector<Trial> trials;
  for (Code code; !(code[0] = read_blob<std::uint32_t>(file)).empty();) {
    code[1] = read_blob<std::uint32_t>(file);
    const Ports ports = make_program(code, {})->ports();
    const std::vector<double> numbers = read_blob<double>(file);
    trials.push_back({.code = code,
                      .seed = static_cast<std::size_t>(numbers.at(0)),
                      .rows = static_cast<std::size_t>(numbers.at(1)),
                      .first_row = numbers.at(2),
                      .stops_at_fault = numbers.at(3) != 0,
                      .overwrites = std::vector<int>(numbers.begin() + 4, numbers.end()),
                      .inputs = read_columns(file, ports.inputs.size()),
                      .tables = read_columns(file, ports.tables.size()),
                      .outputs = read_columns(file, ports.outputs.size()),
                      .status = read_blob<std::byte>(file),
                      .tallies = read_blob<double>(file)});
  }
  if (trials.empty()) throw std::runtime_error("there are no trials");
  return trials;
}

Arena::~Arena() {
  for (const std::span<std::byte> mapping : mappings_) release_pages(mapping);
}

Column Arena::column(Kind kind, std::span<const std::byte> contents) {
  const std::size_t page = page_bytes();
  const std::size_t room = round_up(contents.size(), page);
  std::byte* usable = mappings_.emplace_back(reserve_pages(room + 2 * page)).data() + page;
  open_pages({usable, room});
  std::byte* data = guards_ends_ ? usable + room - contents.size() : usable;
  std::copy(contents.begin(), contents.end(), data);
  return {kind, data, contents.size() / element_bytes(kind)};
}

std::vector<Settings> every_way() {
  std::vector<Settings> ways;
  for (const Isa isa : {Isa::kBaseline, Isa::kAvx2, Isa::kAvx512}) {
    if (isa > best_isa()) break;
    ways.push_back({isa, When::kNever, When::kAlways});
    if (can_generate(isa)) ways.push_back({isa, When::kAlways, When::kAlways});
  }
  // This one changes plans while other threads are running the old ones.
  ways.push_back({best_isa(), When::kWhereItPays, When::kAlways});
  return ways;
}

}  // namespace formula77::driver
