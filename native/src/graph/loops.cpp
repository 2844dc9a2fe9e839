#include "graph/loops.h"

#include <algorithm>
#include <unordered_map>

namespace formula77 {
namespace {

class TapeExtender {
 public:
  explicit TapeExtender(Tape& tape) : tape_(tape) {}

  Register add(Family family, Kind kind, std::array<std::uint32_t, 4> fields) {
    const auto matches = [=](const Opcode& op) { return op.family == family && op.kind == kind; };
    tape_.instructions.push_back({std::find_if(std::begin(kOpcodes), std::end(kOpcodes), matches), fields});
    return static_cast<Register>(tape_.instructions.size() - 1);
  }

  Register input(std::uint32_t port) { return add(Family::kInput, tape_.inputs[port].kind, {port, 0}); }

  Register integer(std::int32_t value) {
    tape_.constants.push_back(value);
    return add(Family::kConstant, Kind::kI32, {static_cast<std::uint32_t>(tape_.constants.size() - 1)});
  }

  Register both(Register a, Register b) { return add(Family::kAnd, Kind::kBool, {a, b}); }
  Register opposite(Register a) { return add(Family::kNot, Kind::kBool, {a}); }

 private:
  Tape& tape_;
};

// `loop_edge` is the place of the loop's edge among the node's edges as they were read.
void predicate_tape(Tape& tape, const GraphNode& node, std::size_t loop_edge) {
  const SelfLoop& loop = *node.loop;
  for (std::size_t read = tape.inputs.size(); read < loop.turns.read; read++) tape.inputs.push_back({});
  for (const Carried cell : loop.cells) tape.inputs[cell.read] = tape.outputs[cell.write];
  tape.inputs.push_back({Kind::kI32, 1});

  TapeExtender out(tape);
  const Register turns = out.input(loop.turns.read);
  const Register is_in_loop = out.add(Family::kLt, Kind::kI32, {turns, out.integer(0)});
  for (const Carried cell : loop.cells) {
    std::array<Register, 2>& written = tape.output_registers[cell.write];
    const Kind kind = tape.outputs[cell.write].kind;
    written.fill(out.add(Family::kSelect, kind, {is_in_loop, written[0], out.input(cell.read)}));
  }

  Register stays = is_in_loop;
  for (std::size_t edge = 0; edge <= loop_edge && node.edges[edge].plane != kNoPlane; edge++) {
    const Register holds = tape.marked[node.edges[edge].plane - 1];
    stays = out.both(stays, edge == loop_edge ? holds : out.opposite(holds));
  }
  tape.marked.push_back(stays);

  const Register one_more = out.add(Family::kAdd, Kind::kI32, {turns, out.integer(1)});
  const Register without_sign = out.add(Family::kAnd, Kind::kI32, {turns, out.integer(INT32_MAX)});
  const Register next = out.add(Family::kSelect, Kind::kI32, {stays, one_more, without_sign});
  tape.outputs.push_back({Kind::kI32, 1});
  tape.output_registers.push_back({next, next});
}

// The node reads every cell that it writes, and then the turns.
SelfLoop add_reads(GraphNode& node, CellId turns_cell) {
  const auto next_port = [&] { return static_cast<std::uint32_t>(node.reads.size()); };
  std::unordered_map<CellId, std::uint32_t> ports;
  for (std::uint32_t read = 0; read < node.reads.size(); read++) ports[node.reads[read]] = read;
  SelfLoop loop;
  for (std::uint32_t write = 0; write < node.writes.size(); write++) {
    const auto [entry, is_new] = ports.try_emplace(node.writes[write], next_port());
    if (is_new) node.reads.push_back(node.writes[write]);
    loop.cells.push_back({entry->second, write});
  }
  loop.turns = {next_port(), static_cast<std::uint32_t>(node.exact.outputs.size())};
  node.reads.push_back(turns_cell);
  return loop;
}

bool have_same_effect(const Edge& a, const Edge& b) {
  return a.to == b.to && a.counter == b.counter && a.amount == b.amount && a.check == b.check;
}

// The last plane tells the rows that stay. The others then need a test only between different ways out.
void put_loop_edge_first(GraphNode& node, std::size_t loop_edge) {
  std::vector<Edge>& edges = node.edges;
  const auto place = edges.begin() + static_cast<std::ptrdiff_t>(loop_edge);
  std::rotate(edges.begin(), place, place + 1);
  if (edges.size() == 1) edges.push_back({kAbandon, kNoPlane, kSteps, 0, 0});
  while (edges.size() > 2 && have_same_effect(edges.back(), edges[edges.size() - 2])) edges.pop_back();
  edges.front().plane = static_cast<std::uint32_t>(node.exact.marked.size());
  edges.back().plane = kNoPlane;
}

void drop_unused_planes(GraphNode& node) {
  std::vector<std::uint32_t> kept;
  std::unordered_map<std::uint32_t, std::uint32_t> numbers = {{kNoPlane, kNoPlane}};
  const auto renumber = [&](std::uint32_t& plane) {
    const auto [entry, is_new] = numbers.try_emplace(plane, static_cast<std::uint32_t>(kept.size() + 1));
    if (is_new) kept.push_back(plane);
    plane = entry->second;
  };
  for (Edge& edge : node.edges) renumber(edge.plane);
  for (Store& store : node.stores) renumber(store.guard_plane);
  const auto keep = [&](Tape& tape) {
    std::vector<Register> marked;
    for (const std::uint32_t plane : kept) marked.push_back(tape.marked[plane - 1]);
    tape.marked = std::move(marked);
  };
  keep(node.exact);
  if (node.screening) keep(*node.screening);
}

}  // namespace

void predicate_loops(Graph& graph) {
  // It only stands for the turns among a node's reads, and never gets memory.
  const auto turns_cell = static_cast<CellId>(graph.cells.size());
  graph.cells.push_back({Kind::kI32});
  for (NodeId id = 0; id < graph.nodes.size(); id++) {
    GraphNode& node = graph.nodes[id];
    const auto found =
        std::find_if(node.edges.begin(), node.edges.end(), [=](Edge edge) { return edge.to == id; });
    if (found == node.edges.end() || node.selector) continue;
    const auto loop_edge = static_cast<std::size_t>(found - node.edges.begin());
    node.loop = add_reads(node, turns_cell);
    predicate_tape(node.exact, node, loop_edge);
    if (node.screening) predicate_tape(*node.screening, node, loop_edge);
    put_loop_edge_first(node, loop_edge);
    drop_unused_planes(node);
  }
}

}  // namespace formula77
