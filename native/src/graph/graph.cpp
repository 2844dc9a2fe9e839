#include "graph/graph.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "engine/program.h"
#include "graph/loops.h"
#include "graph/traits.h"

namespace formula77 {
namespace {

// Gives a node's tapes just the outputs that the engine wants: a column for each value, and a plane of marks
// for each condition.
class Rewiring {
 public:
  Rewiring(const Tape& tape, std::size_t write_count) : tape_(tape) {
    for (std::uint32_t port = 0; port < write_count; port++) column_of(port);
  }

  std::uint32_t column_of(std::uint32_t port) { return place_in(columns_, column_places_, port); }
  std::uint32_t plane_of(std::uint32_t port) { return 1 + place_in(planes_, plane_places_, port); }

  Operand operand_of(std::uint32_t port) {
    const Instruction& source = tape_.instructions[tape_.output_registers[port][0]];
    if (source.op->family != Family::kConstant) return {column_of(port)};
    return {std::nullopt, scalar_of(source.op->result, tape_.constants[source.immediate(0)])};
  }

  void apply(Tape& tape) const {
    const std::vector<Port> ports = std::exchange(tape.outputs, {});
    const std::vector<std::array<Register, 2>> registers = std::exchange(tape.output_registers, {});
    for (const std::uint32_t port : columns_) {
      tape.outputs.push_back(ports[port]);
      tape.output_registers.push_back(registers[port]);
    }
    for (const std::uint32_t port : planes_) tape.marked.push_back(registers[port][0]);
  }

 private:
  using Places = std::map<std::uint32_t, std::uint32_t>;

  static std::uint32_t place_in(std::vector<std::uint32_t>& list, Places& places, std::uint32_t port) {
    const auto [entry, is_new] = places.try_emplace(port, static_cast<std::uint32_t>(list.size()));
    if (is_new) list.push_back(port);
    return entry->second;
  }

  const Tape& tape_;
  std::vector<std::uint32_t> columns_;
  std::vector<std::uint32_t> planes_;
  Places column_places_;
  Places plane_places_;
};

class GraphReader : WordReader {
 public:
  explicit GraphReader(Words words) : WordReader(words, "the graph") {}

  Graph read() {
    graph_.most_counts = {count(), count()};
    section("input", 2, graph_.inputs, [&] { return read_port(*this); });
    section("table", 1, graph_.tables, [&] { return kind(); });
    section("cell", 3, graph_.cells, [&] { return cell(); });
    section("array", 3, graph_.arrays, [&] { return array(); });
    section("check", 4, graph_.checks, [&] { return check(); });
    section("output", 6, graph_.outputs, [&] { return output(); });
    section("node", 7, graph_.nodes, [&] { return node(); });
    require_end("node");
    if (graph_.nodes.empty()) refuse("has no nodes");
    if (furthest_target_ >= graph_.nodes.size()) refuse("has an edge to a node that does not exist");
    predicate_loops(graph_);
    add_row_numbers();
    find_traits(graph_);
    return std::move(graph_);
  }

 private:
  // 0 stands for none, and any other word for the number before it.
  std::optional<std::uint32_t> optional_word() {
    const std::uint32_t value = word();
    return value == 0 ? std::nullopt : std::optional(value - 1);
  }

  std::uint64_t count() {
    const double value = number();
    if (!(value >= 0 && value < 0x1p53 && value == std::trunc(value))) {
      refuse("has a number of steps that is negative or no safe integer");
    }
    return static_cast<std::uint64_t>(value);
  }

  // cell: kind, optional input, part
  Cell cell() {
    const Cell result = {kind(), optional_word(), word()};
    if (!result.port) return result;
    const Port input = entry_of(graph_.inputs, *result.port, "an input");
    if (input.kind != result.kind) refuse("names an input of another kind");
    if (result.part >= input.width) refuse("names a part that its input lacks");
    return result;
  }

  // array: kind, size, optional table
  RowArray array() {
    constexpr std::uint64_t kMostRowBytes = std::uint64_t{1} << 30;
    const RowArray result = {kind(), word(), optional_word()};
    array_bytes_ += std::uint64_t{result.size} * lane_bytes(result.kind);
    if (array_bytes_ > kMostRowBytes) refuse("takes a row's arrays past 1 GiB");
    if (result.table && entry_of(graph_.tables, *result.table, "a table") != result.kind) {
      refuse("names a table of another kind");
    }
    array_kinds_.push_back(result.kind);
    return result;
  }

  // check: code, whether it is fatal, whether it gives way, place
  GraphCheck check() { return {fault_code(), word() != 0, word() != 0, word()}; }

  // output: port, cell, cell, blank
  Port output() {
    const Port port = read_port(*this);
    const std::array<CellId, 2> cells = {cell_of(port.kind), cell_of(port.kind)};
    const double blank = number();
    if (port.kind == Kind::kI32 && !(std::abs(blank) <= INT32_MAX)) refuse("has a blank that is no integer");
    graph_.output_cells.push_back({cells, scalar_of(port.kind, blank)});
    return port;
  }

  CellId cell_of(Kind expected) {
    const CellId id = word();
    if (entry_of(graph_.cells, id, "a cell").kind != expected) refuse("names a cell of another kind");
    return id;
  }

  // A cell for each of the first ports.
  void cell_list(const char* noun, std::span<const Port> ports, std::vector<CellId>& cells) {
    section(noun, 1, cells, [&] { return cell_of(entry_of(ports, cells.size(), "a port").kind); });
    std::vector<CellId> sorted = cells;
    std::sort(sorted.begin(), sorted.end());
    if (std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end()) {
      refuse("has more than one " + std::string(noun) + " of a cell");
    }
  }

  // tapes: the length and the words of the exact tape, then those of the screening tape, which may be empty
  void tapes(GraphNode& node) {
    const Words exact = take(word());
    const Words screening = take(word());
    const NodeScope scope = {graph_.tables, array_kinds_, graph_.checks.size()};
    try {
      node.exact = read_node_tape(exact, scope);
      require_exact(node.exact);
      if (screening.empty()) return;
      node.screening = read_node_tape(screening, scope);
      require_screening(node.exact, *node.screening);
    } catch (const BadInput& error) {
      refuse("is malformed: " + std::string(error.what()));
    }
  }

  // node: tapes, reads, writes, stores, optional selector, edges
  GraphNode node() {
    GraphNode node;
    tapes(node);
    cell_list("read", node.exact.inputs, node.reads);
    if (node.reads.size() != node.exact.inputs.size()) refuse("has an input with no cell");
    cell_list("write", node.exact.outputs, node.writes);
    Rewiring rewiring(node.exact, node.writes.size());
    section("store", 4, node.stores, [&] { return store(node, rewiring); });
    if (const auto port = optional_port(node, Kind::kI32)) node.selector = rewiring.column_of(*port);
    section("edge", 5, node.edges, [&] { return edge(node, rewiring); });
    require_way_out(node);
    rewiring.apply(node.exact);
    if (node.screening) rewiring.apply(*node.screening);
    return node;
  }

  std::optional<std::uint32_t> optional_port(const GraphNode& node, Kind expected) {
    const std::optional<std::uint32_t> port = optional_word();
    if (port && entry_of(node.exact.outputs, *port, "a port").kind != expected) {
      refuse("names a port of another kind");
    }
    return port;
  }

  std::uint32_t optional_plane(const GraphNode& node, Rewiring& rewiring) {
    const std::optional<std::uint32_t> port = optional_port(node, Kind::kBool);
    return port ? rewiring.plane_of(*port) : kNoPlane;
  }

  // store: array, then optional ports for the offset, the value and the guard
  Store store(const GraphNode& node, Rewiring& rewiring) {
    const std::uint32_t array = word();
    const std::optional<std::uint32_t> offset = optional_port(node, Kind::kI32);
    const std::optional<std::uint32_t> value = optional_port(node, entry_of(array_kinds_, array, "an array"));
    if (!value) refuse("has no value");
    return {array, offset ? std::optional(rewiring.operand_of(*offset)) : std::nullopt,
            rewiring.operand_of(*value), optional_plane(node, rewiring)};
  }

  // edge: target plus 2, optional port of the condition, steps, optional check
  Edge edge(const GraphNode& node, Rewiring& rewiring) {
    const NodeId to = word() - 2;
    if (to != kFinish && to != kAbandon) furthest_target_ = std::max(furthest_target_, to);
    const std::uint32_t plane = optional_plane(node, rewiring);
    const std::uint64_t steps = count();
    const std::optional<std::uint32_t> check = optional_word();
    if (steps == 0 && to > graph_.nodes.size()) return {to, plane, kSteps, 0, 0};
    if (!check) refuse("has steps or leads back, but has no check");
    entry_of(graph_.checks, *check, "a check");
    return steps > 0 ? Edge{to, plane, kSteps, steps, *check} : Edge{to, plane, kJumps, 1, *check};
  }

  void require_way_out(const GraphNode& node) const {
    if (node.edges.empty()) refuse("has no edges");
    if (node.selector) return;
    for (const Edge& edge : node.edges) {
      if ((edge.plane == kNoPlane) != (&edge == &node.edges.back())) {
        refuse("must have a condition on each edge but the last");
      }
    }
  }

  void add_row_numbers() {
    for (GraphNode& node : graph_.nodes) {
      if (!node.exact.has(Family::kRow) && !(node.screening && node.screening->has(Family::kRow))) continue;
      if (!graph_.row_numbers) {
        graph_.row_numbers = static_cast<CellId>(graph_.cells.size());
        graph_.cells.push_back({Kind::kF64});
      }
      node.reads.push_back(*graph_.row_numbers);
    }
  }

  Graph graph_;
  std::vector<Kind> array_kinds_;
  std::uint64_t array_bytes_ = 0;
  NodeId furthest_target_ = 0;
};

}  // namespace

Graph read_graph(Words words) { return GraphReader(words).read(); }

}  // namespace formula77
