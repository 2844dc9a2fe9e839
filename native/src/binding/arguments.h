// Turns JavaScript values into the engine's, trusting none of them, and back.
#pragma once

#include <napi.h>

#include <cstdint>
#include <new>
#include <span>
#include <vector>

#include "engine/job.h"

namespace formula77 {

// These throw BadInput.
std::size_t read_whole_number(Napi::Value value, const char* name, std::size_t most);
Words read_words(Napi::Value value);

// Runs no JavaScript. The column is good until some does. Anything but a typed array gets `Kind::kNone`.
Column read_column(napi_env env, napi_value value);

// A job as lib/engine.ts passes it: program, rows, firstRow, threads, inputs, tables, outputs, status,
// stopsAtFault.
struct JobArguments {
  Job job;
  // The outputs, then the status if there is one.
  std::vector<napi_value> targets;
  std::vector<napi_value> tables;
};
JobArguments read_job(const Napi::CallbackInfo& info, const Ports& ports);

// Check, count and row for each in a Float64Array, or undefined for none.
Napi::Value write_tallies(Napi::Env env, std::span<const Tally> tallies);

// No C++ exception may reach Node, which would end the process.
template <class Action>
Napi::Value translating_errors(Napi::Env env, const Action& action) {
  try {
    return action();
  } catch (const Napi::Error&) {
    throw;
  } catch (const BadInput& error) {
    throw Napi::TypeError::New(env, error.what());
  } catch (const std::bad_alloc&) {
    throw Napi::RangeError::New(
        env, "the native engine ran out of memory: give it fewer rows or a smaller formula");
  } catch (const std::exception& error) {
    throw Napi::Error::New(env, error.what());
  }
}

}  // namespace formula77
