#include "binding/arguments.h"

#include <algorithm>
#include <cmath>
#include <string>

namespace formula77 {
namespace {

Kind kind_of(napi_typedarray_type type) {
  switch (type) {
    case napi_int32_array:
      return Kind::kI32;
    case napi_float32_array:
      return Kind::kF32;
    case napi_float64_array:
      return Kind::kF64;
    case napi_uint8_array:
      return Kind::kBool;
    default:
      return Kind::kNone;
  }
}

double read_number(Napi::Value value, const char* name) {
  double number = 0;
  if (napi_get_value_double(value.Env(), value, &number) != napi_ok) {
    throw BadInput(std::string(name) + " must be a number");
  }
  return number;
}

std::vector<napi_value> read_elements(Napi::Value value, const char* noun, std::size_t expected) {
  std::uint32_t length = 0;
  if (napi_get_array_length(value.Env(), value, &length) != napi_ok) {
    throw BadInput("the job's " + std::string(noun) + " must be an array");
  }
  require_count(noun, length, expected);
  std::vector<napi_value> elements(length);
  for (std::uint32_t i = 0; i < length; i++) elements[i] = value.As<Napi::Array>().Get(i);
  return elements;
}

std::vector<Column> read_columns(napi_env env, std::span<const napi_value> values) {
  std::vector<Column> columns;
  columns.reserve(values.size());
  for (const napi_value value : values) columns.push_back(read_column(env, value));
  return columns;
}

}  // namespace

std::size_t read_whole_number(Napi::Value value, const char* name, std::size_t most) {
  const double number = read_number(value, name);
  if (!(number >= 0 && number <= static_cast<double>(most) && number == std::trunc(number))) {
    throw BadInput(std::string(name) + " must be a whole number from 0 to " + std::to_string(most));
  }
  return static_cast<std::size_t>(number);
}

Words read_words(Napi::Value value) {
  const Column words = read_column(value.Env(), value);
  if (words.kind != Kind::kI32) throw BadInput("an encoded tape must be an Int32Array");
  return {reinterpret_cast<const std::uint32_t*>(words.data), words.length};
}

Column read_column(napi_env env, napi_value value) {
  // Node leaves the type as it is for an array that is newer than its own list.
  napi_typedarray_type type = napi_int8_array;
  std::size_t length = 0;
  void* data = nullptr;
  if (napi_get_typedarray_info(env, value, &type, &length, &data, nullptr, nullptr) != napi_ok) {
    return {Kind::kNone, nullptr, 0};
  }
  return {kind_of(type), static_cast<std::byte*>(data), length};
}

JobArguments read_job(const Napi::CallbackInfo& info, const Ports& ports) {
  constexpr std::size_t kMostRows = std::min<std::uint64_t>(SIZE_MAX / 32, std::uint64_t{1} << 53);
  constexpr std::size_t kMostThreads = 1024;
  const Napi::Env env = info.Env();
  Job job;
  job.rows = read_whole_number(info[1], "the job's rows", kMostRows);
  job.first_row = read_number(info[2], "the job's firstRow");
  job.most_threads = static_cast<unsigned>(read_whole_number(info[3], "the job's threads", kMostThreads));
  job.stops_at_fault = info[8].ToBoolean();
  // Any of these reads may call a getter that detaches a buffer, so no address is taken until after them.
  const std::vector<napi_value> inputs = read_elements(info[4], "inputs", ports.inputs.size());
  std::vector<napi_value> tables = read_elements(info[5], "tables", ports.tables.size());
  std::vector<napi_value> targets = read_elements(info[6], "outputs", ports.outputs.size());

  job.inputs = read_columns(env, inputs);
  job.tables = read_columns(env, tables);
  job.outputs = read_columns(env, targets);
  if (!info[7].IsUndefined()) {
    job.status = read_column(env, info[7]);
    targets.push_back(info[7]);
  }
  return {std::move(job), std::move(targets), std::move(tables)};
}

Napi::Value write_tallies(Napi::Env env, std::span<const Tally> tallies) {
  if (tallies.empty()) return env.Undefined();
  Napi::Float64Array numbers = Napi::Float64Array::New(env, 3 * tallies.size());
  double* next = numbers.Data();
  for (const Tally& tally : tallies) {
    *next++ = tally.check;
    *next++ = static_cast<double>(tally.count);
    *next++ = static_cast<double>(tally.row);
  }
  return numbers;
}

}  // namespace formula77
