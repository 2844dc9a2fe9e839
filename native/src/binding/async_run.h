// Runs a job off the event loop.
#pragma once

#include <napi.h>

#include <memory>

#include "binding/arguments.h"

namespace formula77 {

// The caller's JavaScript goes on meanwhile, and may transfer or shrink any buffer. So the job runs on
// copies, and its results go back only to arrays that still have room. Gives the `Running` of lib/load.ts.
Napi::Value run_async(Napi::Env env, std::shared_ptr<Program> program, JobArguments arguments);

}  // namespace formula77
