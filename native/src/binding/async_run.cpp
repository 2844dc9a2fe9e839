#include "binding/async_run.h"

#include <algorithm>
#include <exception>

#include "engine/buffer.h"

namespace formula77 {
namespace {

// The outputs, then the status.
std::vector<Column*> targets_of(Job& job) {
  std::vector<Column*> targets;
  for (Column& output : job.outputs) targets.push_back(&output);
  if (job.status) targets.push_back(&*job.status);
  return targets;
}

// A SharedArrayBuffer can be neither transferred nor shrunk. It is the one buffer that is no ArrayBuffer.
bool is_on_shared_memory(napi_env env, napi_value array) {
  napi_value buffer = nullptr;
  bool is_plain = true;
  if (napi_get_typedarray_info(env, array, nullptr, nullptr, nullptr, &buffer, nullptr) != napi_ok)
    return false;
  return napi_is_arraybuffer(env, buffer, &is_plain) == napi_ok && !is_plain;
}

// Points the job's columns into the buffer that it gives, which holds a copy of what the job reads. A table
// on shared memory stays where it is, since it may be far larger than the job.
Buffer move_to_own_memory(napi_env env, JobArguments& arguments) {
  Job& job = arguments.job;
  std::vector<Column*> columns;
  for (Column& input : job.inputs) columns.push_back(&input);
  for (std::size_t i = 0; i < job.tables.size(); i++) {
    if (!is_on_shared_memory(env, arguments.tables[i])) columns.push_back(&job.tables[i]);
  }
  const std::size_t read_count = columns.size();
  for (Column* target : targets_of(job)) columns.push_back(target);

  std::size_t bytes = 0;
  for (const Column* column : columns) {
    if (column->bytes() > SIZE_MAX / 2 - bytes) throw std::bad_alloc();
    bytes += round_up(column->bytes(), kCacheLine);
  }
  Buffer memory(bytes);
  std::byte* next = memory.data();
  for (std::size_t i = 0; i < columns.size(); i++) {
    if (i < read_count) std::copy_n(columns[i]->data, columns[i]->bytes(), next);
    columns[i]->data = next;
    next += round_up(columns[i]->bytes(), kCacheLine);
  }
  return memory;
}

class AsyncRun : public Napi::AsyncWorker {
 public:
  AsyncRun(Napi::Env env, std::shared_ptr<Program> program, JobArguments arguments, Buffer memory)
      : AsyncWorker(env, "formula77"),
        program_(std::move(program)),
        job_(std::move(arguments.job)),
        memory_(std::move(memory)),
        outcome_(env) {
    job_.is_cancelled = is_cancelled_.get();
    for (const napi_value target : arguments.targets) {
      targets_.push_back(Napi::Persistent(Napi::Object(env, target)));
    }
    for (const napi_value table : arguments.tables)
      tables_.push_back(Napi::Persistent(Napi::Object(env, table)));
  }

  Napi::Object handle() const {
    const auto cancel = [flag = is_cancelled_](const Napi::CallbackInfo&) { flag->store(true); };
    const auto field = [](const char* name, napi_value value) {
      return Napi::PropertyDescriptor::Value(name, value);
    };
    Napi::Object running = Napi::Object::New(Env());
    running.DefineProperties(
        {field("tallies", outcome_.Promise()), field("cancel", Napi::Function::New(Env(), cancel))});
    return running;
  }

 private:
  void Execute() override {
    try {
      tallies_ = program_->run(job_);
    } catch (...) {
      error_ = std::current_exception();
    }
  }

  void OnOK() override {
    try {
      outcome_.Resolve(translating_errors(Env(), [this] { return deliver(); }));
    } catch (const Napi::Error& error) {
      outcome_.Reject(error.Value());
    }
  }

  Napi::Value deliver() {
    if (error_) std::rethrow_exception(error_);
    if (*is_cancelled_) return Env().Undefined();
    const std::vector<Column*> results = targets_of(job_);
    std::vector<std::byte*> places;
    for (std::size_t i = 0; i < results.size(); i++) {
      const Column target = read_column(Env(), targets_[i].Value());
      if (target.length < results[i]->length) {
        throw BadInput(
            "an output's buffer was transferred or shrunk while the job ran: leave it alone until the "
            "promise settles");
      }
      places.push_back(target.data);
    }
    for (std::size_t i = 0; i < results.size(); i++)
      std::copy_n(results[i]->data, results[i]->bytes(), places[i]);
    return write_tallies(Env(), tallies_);
  }

  const std::shared_ptr<Program> program_;
  // Shared with the function that sets it, which may outlive the run.
  const std::shared_ptr<std::atomic<bool>> is_cancelled_ = std::make_shared<std::atomic<bool>>(false);
  Job job_;
  const Buffer memory_;
  const Napi::Promise::Deferred outcome_;
  std::vector<Napi::ObjectReference> targets_;
  // Keeps alive those that are read in place.
  std::vector<Napi::ObjectReference> tables_;
  std::vector<Tally> tallies_;
  std::exception_ptr error_;
};

}  // namespace

Napi::Value run_async(Napi::Env env, std::shared_ptr<Program> program, JobArguments arguments) {
  validate(arguments.job, program->ports());
  // Creating the work calls async_hooks, which are JavaScript too: copy before that.
  Buffer memory = move_to_own_memory(env, arguments);
  // It deletes itself when it is done.
  auto* run = new AsyncRun(env, std::move(program), std::move(arguments), std::move(memory));
  run->Queue();
  return run->handle();
}

}  // namespace formula77
