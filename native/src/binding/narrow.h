// Converts a typed array to the type that a column must have.
#pragma once

#include <napi.h>

namespace formula77 {

// Fills `to`, an Int32Array, Float32Array or Float64Array, from an array of its length. Gives false, and
// leaves the rest to JavaScript, for a kind of array that it lacks or a value that may not fit.
bool narrow(napi_env env, napi_value from, napi_value to);

}  // namespace formula77
