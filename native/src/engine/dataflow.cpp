#include "engine/dataflow.h"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>

#include "engine/float_state.h"

namespace formula77 {
namespace {

unsigned flags_of(Family family) {
  if (family == Family::kDoubtIfException) return FloatState::kExceptions;
  return family == Family::kDoubtIfUnderflow ? FloatState::kUnderflow : 0;
}

enum class Need : std::uint8_t {
  kNothing,
  // Only a doubt that is left to the status flags reads it. Arithmetic must still run, to raise them.
  kFlags,
  kValue,
};

bool raises_no_flag(const Opcode& op) {
  if (op.result != Kind::kF32 && op.result != Kind::kF64) return true;
  return op.family == Family::kAbs || op.family == Family::kNeg || op.family == Family::kInput;
}

std::vector<bool> live_instructions(const Tape& tape, FlagDoubts flag_doubts) {
  std::vector<Need> needs(tape.instructions.size(), Need::kNothing);
  for (const auto& registers : tape.output_registers) {
    for (const Register part : registers) needs[part] = Need::kValue;
  }
  for (const Register marked : tape.marked) needs[marked] = Need::kValue;
  std::vector<bool> live(needs.size());
  for (std::size_t i = needs.size(); i-- > 0;) {
    const Opcode& op = *tape.instructions[i].op;
    Need need = needs[i];
    if (op.result == Kind::kNone) {
      const bool is_left_out = flags_of(op.family) && flag_doubts == FlagDoubts::kLeaveToFlags;
      need = is_left_out ? Need::kFlags : Need::kValue;
    }
    if (need == Need::kFlags && !raises_no_flag(op)) need = Need::kValue;
    live[i] = need == Need::kValue;
    for (const Register arg : tape.instructions[i].args()) needs[arg] = std::max(needs[arg], need);
  }
  return live;
}

Location column_at(std::size_t index, std::size_t row_bytes) {
  return {Space::kColumn, static_cast<std::uint8_t>(row_bytes), static_cast<std::uint32_t>(index)};
}

class DataflowBuilder {
 public:
  DataflowBuilder(const Tape& tape, const std::vector<bool>& single)
      : tape_(tape), single_(single), layout_(tape), packed_(tape.instructions.size()) {
    dataflow_.values.resize(tape.instructions.size());
  }

  Dataflow build(const std::vector<bool>& live) {
    const std::vector<std::size_t> outputs = outputs_by_readiness();
    auto next_output = outputs.begin();
    dataflow_.body.reserve(static_cast<std::size_t>(std::count(live.begin(), live.end(), true)));
    for (Register reg = 0; reg < live.size(); reg++) {
      if (live[reg]) add_instruction(reg);
      for (; next_output != outputs.end() && ready_at(*next_output) == reg; ++next_output) {
        add_output(*next_output);
      }
    }
    for (std::uint32_t i = 0; i < tape_.marked.size(); i++) {
      append({.family = Family::kDoubt,
              .kind = Kind::kNone,
              .arg_count = 1,
              .arg_ids = {tape_.marked[i]},
              .immediate = i + 1});
    }
    dataflow_.is_node = tape_.is_node;
    return std::move(dataflow_);
  }

 private:
  // Whether a column's elements are just as a slot would hold them.
  bool is_plain(Port port) const { return port.width == 1 && (port.kind != Kind::kBool || tape_.is_node); }

  std::size_t row_bytes(Port port) const { return is_plain(port) ? lane_bytes(port.kind) : port.row_bytes(); }

  Register ready_at(std::size_t output) const {
    return std::max(tape_.output_registers[output][0], tape_.output_registers[output][1]);
  }

  std::vector<std::size_t> outputs_by_readiness() const {
    std::vector<std::size_t> order(tape_.outputs.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return ready_at(a) < ready_at(b); });
    return order;
  }

  Location new_scalar(Scalar value = 0) {
    dataflow_.scalars.push_back(value);
    return {Space::kScalar, 0, static_cast<std::uint32_t>(dataflow_.scalars.size() - 1)};
  }

  void add_instruction(Register reg) {
    const Instruction& instruction = tape_.instructions[reg];
    Value& value = dataflow_.values[reg];
    value.kind = instruction.op->result;
    switch (instruction.op->family) {
      case Family::kConstant:
        value.home = new_scalar(scalar_of(value.kind, tape_.constants[instruction.immediate(0)]));
        value.is_constant = true;
        break;
      case Family::kRow:
        value.home = column_at(layout_.row_numbers(), sizeof(double));
        break;
      case Family::kInput:
        add_input(reg);
        break;
      case Family::kImaginary:
        break;
      default:
        add_operation(reg);
    }
  }

  void add_input(Register reg) {
    const Action action = input_action(reg);
    if (single_[action.column.index]) {
      hoist(action);
    } else if (is_plain(tape_.inputs[action.column.index])) {
      dataflow_.values[reg].home = action.column;
    } else {
      packed_[reg] = true;
    }
  }

  Action input_action(Register reg) const {
    const Instruction& instruction = tape_.instructions[reg];
    const std::uint32_t input = instruction.immediate(0);
    return {.family = Family::kInput,
            .kind = instruction.op->kind,
            .result_count = 1,
            .result_ids = {reg},
            .column = column_at(input, row_bytes(tape_.inputs[input])),
            .immediate = instruction.immediate(1)};
  }

  void add_operation(Register reg) {
    const Instruction& instruction = tape_.instructions[reg];
    const Opcode& op = *instruction.op;
    Action action = {.family = op.family,
                     .kind = op.kind,
                     .is_elementary = op.elementary,
                     .arg_count = op.arg_count,
                     .arg_ids = instruction.fields};
    if (flags_of(op.family)) action.family = Family::kDoubt;
    if (op.family == Family::kRecover) action.family = Family::kSelect;
    if (op.family == Family::kLoad || op.family == Family::kFetch || op.family == Family::kCheck) {
      action.immediate = instruction.immediate(0);
    }
    if (op.result == Kind::kNone) {
      if (op.family == Family::kCheck) action.column = column_at(layout_.marks(), 1);
      append(action);
      return;
    }
    action.result_ids[action.result_count++] = reg;
    if (op.pair) action.result_ids[action.result_count++] = second_result(reg);
    const auto is_scalar = [&](ValueId id) { return dataflow_.values[id].home.space == Space::kScalar; };
    if (op.family != Family::kFetch && std::all_of(action.args().begin(), action.args().end(), is_scalar)) {
      hoist(action);
    } else {
      append(action);
    }
  }

  ValueId second_result(Register reg) {
    ValueId id = reg + 1;
    if (id == tape_.instructions.size() || tape_.instructions[id].op->family != Family::kImaginary) {
      id = static_cast<ValueId>(dataflow_.values.size());
      dataflow_.values.emplace_back();
    }
    dataflow_.values[id].kind = dataflow_.values[reg].kind;
    return id;
  }

  void add_output(std::size_t output) {
    const Port port = tape_.outputs[output];
    const auto [first, second] = tape_.output_registers[output];
    const Location column = column_at(layout_.output(output), row_bytes(port));
    Location& home = dataflow_.values[first].home;
    if (is_plain(port) && home.space == Space::kNowhere) {
      // Whatever computes it writes it straight to the caller's array.
      home = column;
      unpack(first);
      return;
    }
    append({.family = Family::kStore,
            .kind = port.kind,
            .arg_count = port.width,
            .arg_ids = {first, second},
            .column = column});
  }

  void hoist(const Action& action) {
    for (const ValueId result : action.results()) dataflow_.values[result].home = new_scalar();
    dataflow_.prelude.push_back(action);
  }

  void unpack(ValueId id) {
    if (id >= packed_.size() || !packed_[id]) return;
    packed_[id] = false;
    dataflow_.body.push_back(input_action(id));
  }

  void append(const Action& action) {
    for (const ValueId arg : action.args()) unpack(arg);
    dataflow_.body.push_back(action);
  }

  const Tape& tape_;
  const std::vector<bool>& single_;
  const ColumnLayout layout_;
  // Inputs not unpacked yet. That waits for their first use, so that they take up a slot no sooner.
  std::vector<bool> packed_;
  Dataflow dataflow_;
};

// The sine and cosine of one angle share most of their work, so the earlier action takes over the later.
void pair_sines_with_cosines(std::vector<Action>& body) {
  std::map<ValueId, std::size_t> place_of_angle;
  std::size_t kept = 0;
  for (const Action& action : body) {
    if (action.family == Family::kSin || action.family == Family::kCos) {
      const auto [place, is_first] = place_of_angle.try_emplace(action.arg_ids[0], kept);
      Action& earlier = body[place->second];
      if (!is_first && earlier.family == (action.family == Family::kSin ? Family::kCos : Family::kSin)) {
        earlier.family = Family::kSinAndCos;
        earlier.result_ids[earlier.result_count++] = action.result_ids[0];
        if (action.family == Family::kSin) std::swap(earlier.result_ids[0], earlier.result_ids[1]);
        continue;
      }
    }
    body[kept++] = action;
  }
  body.erase(body.begin() + static_cast<std::ptrdiff_t>(kept), body.end());
}

}  // namespace

static_assert(std::endian::native == std::endian::little, "kernels read a scalar from the start of its cell");

Scalar scalar_of(Kind kind, double value) {
  switch (kind) {
    case Kind::kI32:
      return static_cast<std::uint32_t>(static_cast<std::int32_t>(value));
    case Kind::kF32:
      return std::bit_cast<std::uint32_t>(static_cast<float>(value));
    case Kind::kF64:
      return std::bit_cast<std::uint64_t>(value);
    default:
      return value != 0 ? UINT32_MAX : 0;
  }
}

Dataflow build_dataflow(const Tape& tape, const std::vector<bool>& single, FlagDoubts flag_doubts) {
  Dataflow dataflow = DataflowBuilder(tape, single).build(live_instructions(tape, flag_doubts));
  pair_sines_with_cosines(dataflow.body);
  dataflow.is_void_after_exception =
      flag_doubts == FlagDoubts::kLeaveToFlags && (flags_of_doubts(tape) & FloatState::kExceptions);
  return dataflow;
}

void add_columns(std::vector<Location>& columns, const Action& action, const Dataflow& dataflow) {
  const auto add = [&](Location location) {
    const auto is_same = [&](Location column) { return column.index == location.index; };
    if (location.space == Space::kColumn && std::none_of(columns.begin(), columns.end(), is_same)) {
      columns.push_back(location);
    }
  };
  add(action.column);
  for (const ValueId id : action.args()) add(dataflow.values[id].home);
  for (const ValueId id : action.results()) add(dataflow.values[id].home);
}

unsigned flags_of_doubts(const Tape& tape) {
  unsigned flags = 0;
  for (const Instruction& instruction : tape.instructions) flags |= flags_of(instruction.op->family);
  return flags;
}

}  // namespace formula77
