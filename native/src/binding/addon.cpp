// What the addon exports: the `Addon` of lib/load.ts.
#include <napi.h>

#include <memory>
#include <unordered_map>

#if defined(_WIN32)
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#else
#include <dlfcn.h>
#endif

#include "binding/arguments.h"
#include "binding/async_run.h"
#include "binding/narrow.h"
#include "binding/pages.h"
#include "engine/program.h"
#include "graph/program.h"

namespace formula77 {
namespace {

// One for each of Node's threads. JavaScript names a program by its number, so it cannot forge a pointer.
struct Programs {
  std::unordered_map<std::size_t, std::shared_ptr<Program>> by_number;
  std::size_t next_number = 0;
};

Programs& programs_of(const Napi::CallbackInfo& info) { return *static_cast<Programs*>(info.Data()); }

std::size_t program_number(const Napi::CallbackInfo& info) {
  return read_whole_number(info[0], "a program's number", programs_of(info).next_number);
}

// A copy of the pointer, since a getter in the job may release the program.
std::shared_ptr<Program> program_of(const Napi::CallbackInfo& info) {
  const auto found = programs_of(info).by_number.find(program_number(info));
  if (found == programs_of(info).by_number.end()) throw BadInput("there is no such program");
  return found->second;
}

template <class Enum>
Enum read_choice(Napi::Value value, const char* name, Enum last) {
  return static_cast<Enum>(read_whole_number(value, name, static_cast<std::size_t>(last)));
}

Napi::Value check_tape(const Napi::CallbackInfo& info) {
  require_exact(read_tape(read_words(info[0])));
  return info.Env().Undefined();
}

// isa, generate, split, stripRows
Settings read_settings(const Napi::CallbackInfo& info, std::size_t first) {
  const Napi::Value strip_rows = info[first + 3];
  return {read_choice(info[first], "isa", Isa::kAvx512),
          read_choice(info[first + 1], "generate", When::kWhereItPays),
          read_choice(info[first + 2], "split", When::kWhereItPays),
          strip_rows.IsUndefined() ? 0 : read_whole_number(strip_rows, "stripRows", INT32_MAX)};
}

Napi::Value admit(const Napi::CallbackInfo& info, std::shared_ptr<Program> program) {
  Programs& programs = programs_of(info);
  programs.by_number.emplace(programs.next_number, std::move(program));
  return Napi::Number::New(info.Env(), static_cast<double>(programs.next_number++));
}

Napi::Value create(const Napi::CallbackInfo& info) {
  const Settings settings = read_settings(info, 2);
  return admit(info, std::make_shared<TapeProgram>(read_words(info[0]), read_words(info[1]), settings));
}

Napi::Value create_graph(const Napi::CallbackInfo& info) {
  const Settings settings = read_settings(info, 1);
  return admit(info, std::make_shared<GraphProgram>(read_words(info[0]), settings));
}

Napi::Value release(const Napi::CallbackInfo& info) {
  programs_of(info).by_number.erase(program_number(info));
  return info.Env().Undefined();
}

Napi::Value has_generated_code(const Napi::CallbackInfo& info) {
  return Napi::Boolean::New(info.Env(), program_of(info)->has_generated_code());
}

Napi::Value prepare_output(const Napi::CallbackInfo& info) {
  const Column output = read_column(info.Env(), info[0]);
  if (output.kind != Kind::kNone) prefer_large_pages(output);
  return info.Env().Undefined();
}

Napi::Value narrow_column(const Napi::CallbackInfo& info) {
  return Napi::Boolean::New(info.Env(), narrow(info.Env(), info[0], info[1]));
}

Napi::Value run(const Napi::CallbackInfo& info) {
  const std::shared_ptr<Program> program = program_of(info);
  return write_tallies(info.Env(), program->run(read_job(info, program->ports()).job));
}

Napi::Value start_run(const Napi::CallbackInfo& info) {
  const std::shared_ptr<Program> program = program_of(info);
  return run_async(info.Env(), program, read_job(info, program->ports()));
}

template <Napi::Value (*kFunction)(const Napi::CallbackInfo&)>
Napi::Value guarded(const Napi::CallbackInfo& info) {
  return translating_errors(info.Env(), [&] { return kFunction(info); });
}

// Node unloads an addon when the last worker that uses it ends, but the pool's threads still run its code.
void stay_loaded() {
  const auto* address = reinterpret_cast<const void*>(&stay_loaded);
#if defined(_WIN32)
  HMODULE module = nullptr;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     static_cast<LPCWSTR>(address), &module);
#else
  Dl_info library;
  if (dladdr(address, &library)) dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
#endif
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  stay_loaded();
  auto* programs = new Programs;
  env.SetInstanceData(programs);
  exports["tapeVersion"] = tape_version();
  exports["bestIsa"] = static_cast<int>(best_isa());
  exports["checkTape"] = Napi::Function::New<guarded<check_tape>>(env, "checkTape");
  exports["create"] = Napi::Function::New<guarded<create>>(env, "create", programs);
  exports["createGraph"] = Napi::Function::New<guarded<create_graph>>(env, "createGraph", programs);
  exports["release"] = Napi::Function::New<guarded<release>>(env, "release", programs);
  exports["hasGeneratedCode"] =
      Napi::Function::New<guarded<has_generated_code>>(env, "hasGeneratedCode", programs);
  exports["prepareOutput"] = Napi::Function::New<guarded<prepare_output>>(env, "prepareOutput");
  exports["narrow"] = Napi::Function::New<guarded<narrow_column>>(env, "narrow");
  exports["run"] = Napi::Function::New<guarded<run>>(env, "run", programs);
  exports["runAsync"] = Napi::Function::New<guarded<start_run>>(env, "runAsync", programs);
  return exports;
}

}  // namespace
}  // namespace formula77

using formula77::initialize;
NODE_API_MODULE(formula77, initialize)
