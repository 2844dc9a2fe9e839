#include "engine/job.h"

#include <algorithm>
#include <string>

namespace formula77 {
namespace {

const char* array_name(Kind kind) {
  constexpr const char* kNames[] = {"an Int32Array", "a Float32Array", "a Float64Array", "a Uint8Array"};
  return kNames[static_cast<std::size_t>(kind)];
}

[[noreturn]] void refuse(const char* noun, std::size_t index, const std::string& problem) {
  throw BadInput(std::string(noun) + " " + std::to_string(index) + " of the job " + problem);
}

void require_kind(const char* noun, std::size_t index, const Column& column, Kind kind) {
  if (column.kind != kind) refuse(noun, index, std::string("must be ") + array_name(kind));
}

void require_rows(const char* noun, std::size_t index, const Column& column, Port port, std::size_t rows) {
  require_kind(noun, index, column, port.kind);
  if (column.length % port.width == 0 && column.length / port.width == rows) return;
  refuse(noun, index,
         "has " + std::to_string(column.length) + " elements, but " + std::to_string(rows) + " rows need " +
             std::to_string(rows * port.width));
}

struct Extent {
  std::uintptr_t begin;
  std::uintptr_t end;

  explicit Extent(const Column& column)
      : begin(reinterpret_cast<std::uintptr_t>(column.data)), end(begin + column.bytes()) {}
};

}  // namespace

void require_count(const char* noun, std::size_t given, std::size_t expected) {
  if (given == expected) return;
  throw BadInput("the job has " + std::to_string(given) + " " + noun + ", but the tape has " +
                 std::to_string(expected));
}

void validate(const Job& job, const Ports& ports) {
  require_count("inputs", job.inputs.size(), ports.inputs.size());
  require_count("tables", job.tables.size(), ports.tables.size());
  require_count("outputs", job.outputs.size(), ports.outputs.size());
  for (std::size_t i = 0; i < job.inputs.size(); i++) {
    const bool is_single = job.inputs[i].length == ports.inputs[i].width;
    require_rows("input", i, job.inputs[i], ports.inputs[i], is_single ? 1 : job.rows);
  }
  for (std::size_t i = 0; i < job.tables.size(); i++)
    require_kind("table", i, job.tables[i], ports.tables[i]);
  for (std::size_t i = 0; i < job.outputs.size(); i++) {
    require_rows("output", i, job.outputs[i], ports.outputs[i], job.rows);
  }
  if (job.status && (job.status->kind != Kind::kBool || job.status->length != job.rows)) {
    throw BadInput("the job's status must be a Uint8Array with one element for each row");
  }
}

std::vector<bool> single_inputs(const Job& job, const Ports& ports) {
  std::vector<bool> single(job.inputs.size());
  for (std::size_t i = 0; i < single.size(); i++) {
    single[i] = job.inputs[i].length != job.rows * ports.inputs[i].width;
  }
  return single;
}

// Sorts the outputs and searches them, since there may be tens of thousands on both sides.
std::vector<std::size_t> overwritten_inputs(const Job& job, const std::vector<bool>& single) {
  std::vector<Extent> outputs(job.outputs.begin(), job.outputs.end());
  const auto begins_before = [](const Extent& a, const Extent& b) { return a.begin < b.begin; };
  std::sort(outputs.begin(), outputs.end(), begins_before);
  // From here on, `end` is the furthest that this output or an earlier one reaches.
  for (std::size_t i = 1; i < outputs.size(); i++)
    outputs[i].end = std::max(outputs[i].end, outputs[i - 1].end);

  std::vector<std::size_t> overwritten;
  for (std::size_t i = 0; i < job.inputs.size(); i++) {
    if (single[i]) continue;
    const Extent input(job.inputs[i]);
    const auto ends_before = [&](const Extent& output) { return output.end <= input.begin; };
    const auto next = std::partition_point(outputs.begin(), outputs.end(), ends_before);
    if (next != outputs.end() && next->begin < input.end) overwritten.push_back(i);
  }
  return overwritten;
}

}  // namespace formula77
