// Finds contradictions such as x < y /\ y < x, which bounds reasoning would need a step per value
// for: in the graph of the constraints x - y <= c, they are the cycles of negative weight.
#include "propagate/linear/linear_form.hpp"

namespace nanozinc::engine {
namespace {

// Propagation settles narrower variables by itself.
constexpr Int narrowest_suspect = 100;
constexpr std::size_t longest_examined = 6;
constexpr std::size_t most_nodes = 100'000;
constexpr std::uint32_t nobody = UINT32_MAX;

class DifferenceGraph {
 public:
  explicit DifferenceGraph(Workspace& space) : space_(space), store_(space.store) {}

  // Takes in all that wide variables connect to the suspects.
  void explore(std::span<const VarId> suspects) {
    for (const VarId suspect : suspects) {
      if (is_wide(suspect)) node_of(store_.representative(suspect));
    }
    for (std::uint32_t node = 0; node < nodes_.size() && node < most_nodes; ++node) {
      const VarId var = nodes_[node].var;
      const auto add = [&](ConstraintId id) { add_edges(node, id); };
      store_.for_each_watcher(store_.find(var), add);
      if (store_.definition_of(var).valid()) add(store_.definition_of(var));
    }
  }

  // Bellman and Ford's method, which gives up after a fair amount of work. Returns where a
  // constraint on the cycle came from.
  std::optional<Origin> find_negative_cycle() {
    using Node = Handle<struct NodeTag>;
    WorkQueue<Node> queue;
    for (std::size_t node = 0; node < nodes_.size(); ++node) queue.push(Node(node));
    for (std::size_t steps = 1; !queue.empty() && steps < 100'000 + 64 * nodes_.size(); ++steps) {
      const std::uint32_t from = queue.pop().index();
      for (const Edge& edge : nodes_[from].edges) {
        const Wide distance = nodes_[from].distance + edge.weight;
        if (distance >= nodes_[edge.to].distance) continue;
        nodes_[edge.to].distance = distance;
        nodes_[edge.to].parent = from;
        nodes_[edge.to].origin = edge.origin;
        queue.push(Node(edge.to));
      }
      if (steps % nodes_.size() != 0) continue;
      const std::uint32_t node = node_on_parent_cycle();
      if (node != nobody) return nodes_[node].origin;
    }
    return std::nullopt;
  }

 private:
  // The edge from x to y says y <= x + weight.
  struct Edge {
    std::uint32_t to;
    Wide weight;
    Origin origin;
  };
  struct NodeState {
    VarId var;
    std::vector<Edge> edges;
    Wide distance = 0;
    std::uint32_t parent = nobody;
    Origin origin;
  };

  bool is_wide(VarId var) const { return store_.bounds(var).size() >= narrowest_suspect; }

  std::uint32_t node_of(VarId var) {
    const auto [entry, is_new] = numbers_.emplace(var.index(), nodes_.size());
    if (is_new) nodes_.push_back({.var = var});
    return entry->second;
  }

  void add_edges(std::uint32_t from, ConstraintId id) {
    const Primitive primitive = store_.primitive_of(id);
    if (primitive == Primitive::IntMin || primitive == Primitive::IntMax) {
      return add_extremum_edges(from, id);
    }
    if (!is_int_linear(primitive) || store_.reification_of(id) != Reification::None) return;
    const Term first = store_.arguments_of(id)[0];
    if (first.kind() == Term::Kind::Array && store_.elements_of(first).size() > longest_examined) {
      return;
    }
    LinearForm form = decode(store_, id, space_.int_terms.revised);
    if (form.relation == Relation::NotEqual) return;
    for (LinearTerm<Int>& term : form.terms) term.var = store_.representative(term.var);
    add_inequality_edges(from, form, store_.origin_of(id));
    if (form.relation != Relation::Equal) return;
    form.flip_signs();
    add_inequality_edges(from, form, store_.origin_of(id));
  }

  void add_extremum_edges(std::uint32_t from, ConstraintId id) {
    const auto arguments = store_.arguments_of(id);
    const bool is_max = store_.primitive_of(id) == Primitive::IntMax;
    for (const Term operand : arguments.first(2)) {
      if (!operand.is_var()) continue;
      const std::uint32_t part = node_of(store_.representative(operand.var()));
      const std::uint32_t whole = node_of(store_.representative(arguments[2].var()));
      if (from == (is_max ? whole : part)) {
        nodes_[from].edges.push_back({is_max ? part : whole, 0, store_.origin_of(id)});
      }
    }
  }

  // a * y - a * x + rest <= bound gives an edge from x to y, with the rest at its least.
  void add_inequality_edges(std::uint32_t from, const LinearForm& form, Origin origin) {
    for (const LinearTerm<Int>& own : form.terms) {
      if (own.var != nodes_[from].var) continue;
      for (const LinearTerm<Int>& other : form.terms) {
        if (other.coefficient != -own.coefficient || !is_wide(other.var)) continue;
        const std::uint32_t to = node_of(other.var);
        rest_.clear();
        for (const LinearTerm<Int>& term : form.terms) {
          if (&term != &own && &term != &other) rest_.push_back(term);
        }
        const SumBound least = range_of(store_, rest_).min;
        if (own.coefficient > 0 || least.unbounded > 0) continue;
        const Wide weight = floor_divide<Wide>(form.bound - least.total, other.coefficient);
        if (weight < infinity)
          nodes_[from].edges.push_back({to, std::max<Wide>(weight, -infinity), origin});
      }
    }
  }

  // Only a negative cycle can make the parents run in a circle.
  std::uint32_t node_on_parent_cycle() const {
    std::vector<std::uint32_t> walk(nodes_.size(), nobody);
    for (std::uint32_t start = 0; start < nodes_.size(); ++start) {
      std::uint32_t node = start;
      for (; node != nobody && walk[node] == nobody; node = nodes_[node].parent) walk[node] = start;
      if (node != nobody && walk[node] == start) return node;
    }
    return nobody;
  }

  Workspace& space_;
  const Store& store_;
  std::vector<NodeState> nodes_;
  std::unordered_map<std::uint32_t, std::uint32_t> numbers_;
  IntTerms rest_;
};

}  // namespace

void check_difference_cycles(Workspace& space) {
  if (!space.cycle_suspects.empty() && !space.store.failed()) {
    DifferenceGraph graph(space);
    graph.explore(space.cycle_suspects);
    if (const auto origin = graph.find_negative_cycle()) space.store.fail(*origin);
  }
  space.cycle_suspects.clear();
}

}  // namespace nanozinc::engine
